package dev.cooccur.server.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** What every view must pass: no text became markup, and axe-core finds no fault of accessibility. */
final class Audit {
    /** Without {@code preload}, axe-core would fetch the style sheets again. */
    private static final String VIOLATIONS = """
            async () => {
              const { violations } = await axe.run({ preload: false, resultTypes: ["violations"] });
              return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
            }""";

    private static final String AXE = readAxe();

    private Audit() {}

    static void check(Page page) {
        assertThat(page.locator("main")).hasAttribute("aria-busy", "false");
        assertThat(page.locator("body b, body [onerror]")).hasCount(0);
        if (page.evaluate("typeof axe").equals("undefined")) {
            page.evaluate(AXE);
        }
        assertThat((List<?>) page.evaluate(VIOLATIONS)).as(page.url()).isEmpty();
    }

    private static String readAxe() {
        try (InputStream script = Audit.class.getResourceAsStream("/axe.min.js")) {
            return new String(script.readAllBytes(), UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
