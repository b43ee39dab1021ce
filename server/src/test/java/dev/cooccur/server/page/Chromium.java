package dev.cooccur.server.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The installed Chromium, headless. It notes every script error, breach of the page's policy and foreign request. */
final class Chromium {
    private static final double TIMEOUT_MILLIS = Long.getLong("browser.timeout", 90_000);

    private static Chromium shared;

    private final List<String> faults = new ArrayList<>();
    private final Playwright playwright;
    private final Browser browser;

    private Chromium(Path chromium, Path node) {
        Map<String, String> environment =
                Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1", "PLAYWRIGHT_NODEJS_PATH", node.toString());
        playwright = Playwright.create(new Playwright.CreateOptions().setEnv(environment));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium)
                        .setArgs(List.of("--disable-gpu", "--disable-quic")));
        PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MILLIS);
    }

    /** The browser of all tests. Skips the caller's where there is none, unless {@code -Dbrowser.required} is given. */
    static synchronized Chromium sharedOrSkip() {
        if (shared == null) {
            shared = startOrSkip();
            Runtime.getRuntime().addShutdownHook(new Thread(shared.playwright::close));
        }
        return shared;
    }

    private static Chromium startOrSkip() {
        Optional<Path> chromium = Optional.ofNullable(System.getenv("CHROMIUM"))
                .map(Path::of)
                .or(() -> onPath("chromium"))
                .or(() -> onPath("google-chrome"));
        Optional<Path> node = onPath("node");
        if (chromium.isPresent() && node.isPresent()) {
            return new Chromium(chromium.get(), node.get());
        }
        String need = "the page's tests need node and chromium on the PATH (or a browser's path in CHROMIUM)";
        assertThat(Boolean.getBoolean("browser.required")).as(need).isFalse();
        System.err.println("SKIPPED: " + need);
        return abort(need);
    }

    /** A new tab, in a zone far from UTC so that a use of local time shows. */
    Page open(String server, String address) {
        Page page = browser.newPage(
                new Browser.NewPageOptions().setViewportSize(1400, 1000).setTimezoneId("Pacific/Auckland"));
        page.setDefaultTimeout(TIMEOUT_MILLIS);
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            // Refusals by the API are logged too, and some tests provoke them.
            if (message.type().equals("error") && !message.location().startsWith(server + "/v1/")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(server + "/")) {
                faults.add("requested " + request.url());
            }
        });
        page.navigate(server + "/" + address);
        return page;
    }

    /** Closes every tab, and fails if one of them had a fault. */
    void closeTabs() {
        browser.contexts().forEach(context -> context.close());
        List<String> seen = List.copyOf(faults);
        faults.clear();
        assertThat(seen).as("faults in the browser").isEmpty();
    }

    private static Optional<Path> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
