package dev.cooccur.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.server.TestClient.Response;
import dev.cooccur.server.TestServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PageRoutesTest {
    private static final TestServer SERVER = TestServer.empty();

    @Test
    void thePageMayLoadOnlyItsOwnFiles() {
        assertThat(SERVER.call("GET", "/").header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';", "require-trusted-types-for 'script'")
                .doesNotContain("unsafe");
    }

    @ParameterizedTest
    @CsvSource({
        "/, text/html",
        "/page/main.js, text/javascript",
        "/page/style/logo.svg, image/svg+xml",
        "/page/vendor/uplot.js, text/javascript",
        "/page/vendor/d3.js, text/javascript",
        "/page/vendor/uplot.css, text/css"
    })
    void filesComeWithTheirMediaType(String path, String mediaType) {
        Response response = SERVER.call("GET", path);
        assertThat(response.status()).isEqualTo(200);
        assertThat(response.header("Content-Type")).startsWith(mediaType);
    }

    @ParameterizedTest
    @ValueSource(strings = {"missing.js", "PageRoutes.class", "..%2Fpage%2Fmain.js", "%2Flogback-test.xml"})
    void nothingElseOnTheClassPathIsServed(String file) {
        assertThat(SERVER.call("GET", "/page/" + file).problem(404)).startsWith("the page has no file");
    }
}
