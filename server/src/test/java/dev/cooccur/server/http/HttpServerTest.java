package dev.cooccur.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.QueryTimeoutException;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.server.TestClient;
import dev.cooccur.server.TestClient.Response;
import dev.cooccur.topology.SetupException;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpServerTest {
    private static final String TOKEN = "example-token";
    private static final Parameter<String> WORD = Parameter.text("word", "Any word.");

    private static HttpServer openServer;
    private static HttpServer lockedServer;
    private static TestClient open;
    private static String lockedUrl;

    record Echo(String someWord, double score) {}

    @BeforeAll
    static void start() {
        List<Route> routes = List.of(
                Route.get("/echo", "")
                        .with(WORD)
                        .answer(
                                Echo.class,
                                request -> new Echo(request.find(WORD).orElse(""), Double.NaN)),
                Route.post("/body", "").takes(Echo.class).answer(Echo.class, request -> request.body(Echo.class)),
                Route.get("/probe", "").access(Route.Access.OPEN).answer(Echo.class, request -> new Echo("", 0)),
                failing("/stale", new StaleSnapshotException("moved")),
                failing("/slow", new QueryTimeoutException("too slow")),
                failing("/bug", new IllegalStateException("a secret")),
                Route.get("/endless", "").handle("text/plain", request -> {
                    OutputStream out = request.replyStream("text/plain");
                    while (true) {
                        out.write(new byte[1 << 10]);
                    }
                }),
                Route.get("/broken-stream", "").handle("text/plain", request -> {
                    request.replyStream("text/plain").write(new byte[1 << 20]);
                    throw new StaleSnapshotException("moved");
                }));
        Listener listener = Listener.bind(new HttpSettings("127.0.0.1", 0, null, false, null, Set.of("proxy.test")));
        openServer = new HttpServer(listener, routes, new SimpleMeterRegistry());
        open = new TestClient(listener.url(), null);
        listener = Listener.bind(HttpSettings.loopback(0, TOKEN));
        lockedServer = new HttpServer(listener, routes, new SimpleMeterRegistry());
        lockedUrl = listener.url();
    }

    @AfterAll
    static void stop() {
        openServer.close();
        lockedServer.close();
    }

    @Test
    void answersAreSnakeCaseWithNullForAnUndefinedNumber() {
        assertThat(open.call("GET", "/echo?word=caf%C3%A9+au%2B").body())
                .isEqualTo("{\"some_word\":\"café au+\",\"score\":null}");
    }

    @Test
    void failuresBecomeProblems() {
        Response stale = open.call("GET", "/stale");
        assertThat(stale.problem(503)).isEqualTo("moved");
        assertThat(stale.header("Retry-After")).isEqualTo("1");
        assertThat(open.call("GET", "/slow").problem(504)).isEqualTo("too slow");
        assertThat(open.call("GET", "/bug").problem(500)).doesNotContain("secret");
        assertThat(open.call("GET", "/nowhere").problem(404)).contains("/nowhere");
        Response wrongMethod = open.call("DELETE", "/echo");
        assertThat(wrongMethod.problem(405)).contains("DELETE");
        assertThat(wrongMethod.header("Allow")).isEqualTo("GET, HEAD");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/echo?word=a", "/echo?wrod=a", "/stale", "/body", "/nowhere"})
    void headAnswersAsGetDoesButWithNoBody(String path) {
        Response get = open.call("GET", path);
        Response head = open.call("HEAD", path);

        assertThat(head.status()).isEqualTo(get.status());
        assertThat(head.header("Content-Type")).isEqualTo(get.header("Content-Type"));
        assertThat(head.header("Retry-After")).isEqualTo(get.header("Retry-After"));
        assertThat(head.body()).isEmpty();
    }

    @Test
    void headNeedsTheTokenAndEndsAnEndlessStream() {
        assertThat(new TestClient(lockedUrl, null).call("HEAD", "/echo").status())
                .isEqualTo(401);
        // The second request is answered only if the first has let go of their connection.
        for (int i = 0; i < 2; i++) {
            assertThat(open.call("HEAD", "/endless").header("Content-Type")).startsWith("text/plain");
        }
    }

    @Test
    void aBadlyEscapedRequestIsRefusedRatherThanReadInPart() throws IOException {
        assertThat(raw(open.url(), "/echo?word=50%", "Host: localhost")).contains(" 400 ", "problem+json", "%25");
        assertThat(raw(open.url(), "/ec%ho", "Host: localhost")).contains(" 400 ", "problem+json");
    }

    @Test
    void aStreamThatFailsDoesNotLookWhole() {
        assertThatThrownBy(() -> open.call("GET", "/broken-stream")).isInstanceOf(UncheckedIOException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"wrod": "x"}      | unknown key 'wrod' in the body; the known ones are score, some_word
            {"score": "high"}  | 'score' in the body has the wrong type
            {"score": 1        | line 1
            [1]                | one JSON object
            null               | one JSON object
            {} {}              | one JSON object
            """)
    void aBadBodyIsExplained(String body, String cause) {
        assertThat(open.call("POST", "/body", body).problem(400)).contains(cause);
    }

    @Test
    void aBodyHasALimit() {
        assertThat(open.call("POST", "/body", " ".repeat((4 << 20) + 1)).problem(413))
                .contains("4 MiB");
    }

    @Test
    void theTokenGuardsAllButOpenRoutes() {
        new TestClient(lockedUrl, TOKEN).get("/echo");
        for (String token : new String[] {null, "another", TOKEN + "x"}) {
            TestClient stranger = new TestClient(lockedUrl, token);
            Response refusal = stranger.call("GET", "/echo");
            assertThat(refusal.problem(401)).doesNotContain(TOKEN);
            assertThat(refusal.header("WWW-Authenticate")).isEqualTo("Bearer");
            assertThat(stranger.call("GET", "/openapi.json").status()).isEqualTo(401);
            stranger.get("/probe");
        }
        assertThat(HttpSettings.loopback(0, TOKEN).toString()).doesNotContain(TOKEN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 | localhost:7070 | Accept: */*
            200 | [::1]:7070     | Origin: http://[::1]:7070
            200 | Proxy.test     | Origin: https://proxy.test
            200 | 127.0.0.1:7070 | Origin: https://proxy.test
            200 | localhost:7070 | Sec-Fetch-Site: same-origin
            403 | other.test     | Origin: http://other.test
            403 | localhost.test | Accept: */*
            403 | localhost:7070 | Origin: http://other.test
            403 | localhost:7070 | Origin: http://localhost:8080
            403 | localhost:7070 | Origin: null
            403 | localhost:7070 | Sec-Fetch-Site: cross-site
            """)
    void pagesOnOtherSitesAreRefused(int status, String host, String header) throws IOException {
        assertThat(raw(open.url(), "/echo", "Host: " + host, header)).startsWith("HTTP/1.1 " + status);
    }

    @Test
    void aServerWithATokenAnswersToAnyName() throws IOException {
        assertThat(raw(lockedUrl, "/echo", "Host: search.test", "Authorization: bearer " + TOKEN))
                .startsWith("HTTP/1.1 200");
    }

    @Test
    void listeningIsRefusedOnAPortInUseAndBeyondLoopbackWithoutAToken() {
        int port = URI.create(lockedUrl).getPort();
        assertThatThrownBy(() -> Listener.bind(HttpSettings.loopback(port, null)))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("port " + port + " is in use");
        assertThatThrownBy(() -> Listener.bind(new HttpSettings("0.0.0.0", 0, null, false, null, Set.of())))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("--token", "--no-token");
    }

    private static Route failing(String path, RuntimeException failure) {
        return Route.get(path, "").answer(Echo.class, request -> {
            throw failure;
        });
    }

    /** The JDK's client will not send a malformed target or choose its own Host. */
    private static String raw(String url, String target, String... headers) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), URI.create(url).getPort())) {
            String head = "GET " + target + " HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers);
            socket.getOutputStream().write((head + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
