package dev.cooccur.server.page;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** What the tests of the page share: one browser, and text that would do harm if it became markup. */
abstract class BrowserTest {
    static final String MARKUP = "<img src=x onerror=\"alert('1')\"><b>bold\\</b>";
    static final Instant START = Instant.parse("1987-03-01T00:00:00Z");

    static Chromium chromium;

    @BeforeAll
    static void startBrowser() {
        chromium = Chromium.sharedOrSkip();
    }

    @AfterEach
    void closeTabs() {
        chromium.closeTabs();
    }

    static ObjectNode document(int day, String text) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("time", START.plus(day, ChronoUnit.DAYS).toString())
                .put("text", text);
    }

    /** Drags across a chart, from one fraction of its width to another. */
    static void drag(Page page, String chart, double from, double to) {
        BoundingBox plot = page.locator(chart + " .u-over").boundingBox();
        page.mouse().move(plot.x + plot.width * from, plot.y + 40);
        page.mouse().down();
        page.mouse().move(plot.x + plot.width * to, plot.y + 40);
        page.mouse().up();
    }

    static List<String> download(Page page, String button) throws IOException {
        return Files.readAllLines(page.waitForDownload(() -> page.click(button)).path());
    }
}
