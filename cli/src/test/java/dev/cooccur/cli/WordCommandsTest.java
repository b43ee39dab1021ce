package dev.cooccur.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands about words ask of a server, and how they show its answers. */
class WordCommandsTest {
    private static final String SETTINGS = """
            {"version":2,"language":"en","stop_words":["inc"],"stem":true,"phrases":1,"fold_accents":false,
             "synonyms":[["wifi","wlan"]],"hint":null,"progress":%s}""";

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private volatile UnaryOperator<String> answers;

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String request = exchange.getRequestMethod() + " " + exchange.getRequestURI()
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            requests.add(request);
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(answers.apply(request).getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void analysisSendsTheChangeAndFollowsItToItsEnd(@TempDir Path folder) throws IOException {
        answers = request -> SETTINGS.formatted(request.startsWith("PUT") ? "{\"done\":10,\"total\":2000}" : "null");
        Path synonyms = Files.writeString(folder.resolve("same.txt"), "WiFi, wlan\n");

        Run run = run(Map.of(), "analysis", "--stem", "--fold-accents=false", "--synonyms", synonyms.toString());

        assertThat(requests).hasSize(2).endsWith("GET /v1/analysis");
        assertThat(requests.get(0))
                .contains("\"stem\":true", "\"fold_accents\":false", "[[\"wifi, wlan\"]]", "\"language\":null");
        assertThat(run.err()).containsSubsequence("10 of 2,000 documents", "All stored text");
        assertThat(run.out()).containsPattern("synonyms +wifi, wlan");
    }

    @Test
    void theVariablesOfServeChangeNoAnalysis() {
        answers = request -> SETTINGS.formatted("null");
        assertThat(run(Map.of("COOCCUR_LANGUAGE", "de"), "analysis").exit()).isZero();
        assertThat(requests).containsExactly("GET /v1/analysis");
    }

    @Test
    void muteEscapesItsTerms() {
        answers = request -> "{\"terms\":[\"c#\"]}";
        assertThat(run(Map.of(), "mute", "c#", "a/b c").out()).contains("c#");
        run(Map.of(), "mute", "--undo", "c#");
        assertThat(requests)
                .containsSubsequence("PUT /v1/muted/c%23", "PUT /v1/muted/a%2Fb%20c", "DELETE /v1/muted/c%23");
    }

    @Test
    void warningsGoToStandardErrorAsPlainText() {
        answers = request ->
                "{\"documents\":1,\"hits\":1,\"terms\":[],\"warnings\":[\"\\\"the\\u001b\\\" was ignored\"]}";

        Run run = run(Map.of(), "top", "the", "x", "--exclude", "y", "--only", "phrases", "--csv");

        assertThat(requests.get(0)).contains("exclude=y&only=phrases");
        assertThat(run.err()).startsWith("Warning: \"the").doesNotContain("\u001b");
        assertThat(run.out()).doesNotContain("ignored");
    }

    @Test
    void loadNamesTheSettingForTextInAnotherLanguage(@TempDir Path folder) throws IOException {
        answers = request -> request.contains("/v1/analysis")
                ? SETTINGS.formatted("null")
                : "{\"accepted\":1,\"rejected\":0,\"errors\":[],\"lag\":0}";
        Path file = Files.writeString(folder.resolve("de.jsonl"), "{\"text\":\"Der Akku ist nach einem Tag leer\"}\n");

        assertThat(run(Map.of(), "load", file.toString()).err()).contains("German", "cooccur analysis --language de");
    }

    private Run run(Map<String, String> environment, String... arguments) {
        Map<String, String> all = new HashMap<>(environment);
        all.put("COOCCUR_URL", "127.0.0.1:" + server.getAddress().getPort());
        return Run.with(all, arguments);
    }
}
