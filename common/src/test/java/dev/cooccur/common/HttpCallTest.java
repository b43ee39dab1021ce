package dev.cooccur.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpCallTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"7|7", "Thu, 1 Jan 1970 00:01:30 GMT|30", "Thu, 1 Jan 1970 00:00:01 GMT|0", "-3|", "soon|"})
    void readsRetryAfter(String value, Long seconds) {
        assertThat(HttpCall.retryAfter(value, Instant.ofEpochSecond(60)))
                .isEqualTo(Optional.ofNullable(seconds).map(Duration::ofSeconds));
    }

    @Test
    void acceptsAnyNumberOfSecondsThatFitsALong() {
        assertThat(HttpCall.retryAfter("9".repeat(18), Instant.EPOCH)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 302, 307, 404, 503})
    void givesTheBodyOfAnyStatusAndFollowsNoRedirect(int status) throws IOException {
        List<String> paths = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            paths.add(exchange.getRequestURI().getPath());
            byte[] echo = exchange.getRequestBody().readAllBytes();
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            exchange.sendResponseHeaders(status, echo.length);
            exchange.getResponseBody().write(echo);
            exchange.close();
        });
        server.start();
        try {
            HttpCall call = HttpCall.direct(
                    "POST", URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/here"));
            assertThat(call.send("{}".getBytes(UTF_8))).isEqualTo(status);
            assertThat(call.body()).hasContent("{}");
            assertThat(paths).containsExactly("/here");
        } finally {
            server.stop(0);
        }
    }
}
