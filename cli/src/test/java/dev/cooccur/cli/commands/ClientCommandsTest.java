package dev.cooccur.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.cooccur.cli.Main;
import dev.cooccur.cli.load.ProgressBar;
import dev.cooccur.cli.output.Answer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands against a scripted server, which can be made to fail in ways that the real one rarely does. */
class ClientCommandsTest {
    private static final String TERMS = """
            {"documents":1200,"hits":30,"lag":0,"terms":[
              {"term":"東京","count":1020,"frequency":7,"score":2.5},
              {"term":"=cmd|\\"a\\",b","count":3,"frequency":4,"score":-1.0},
              {"term":"\\u001b[2J\u009b","count":1,"frequency":1,"score":null}]}""";

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private HttpServer server;
    private volatile Script script;

    @TempDir
    Path folder;

    private record Reply(int status, String body) {}

    private record Run(int exit, String out, String err) {}

    private interface Script {
        Reply reply(String path, String body) throws IOException;
    }

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
        threads.shutdownNow();
    }

    @Test
    void topAlignsWideTextAndDisarmsEscapes() {
        script = (path, body) -> new Reply(200, TERMS);
        Run run = run("top", "air", "bag&", "--by", "pmi", "--window", "7d", "--token", "t0");
        assertThat(requests).containsExactly("/v1/top?window=7d&q=air%20bag%26&by=pmi Bearer t0");
        assertThat(run.out.lines())
                .containsExactly(
                        "TERM        COUNT  FREQUENCY   SCORE",
                        "東京        1,020          7   2.500",
                        "=cmd|\"a\",b      3          4  -1.000",
                        "\ufffd[2J\ufffd           1          1       -");
        assertThat(run.err).isEqualToIgnoringNewLines("30 of 1,200 documents in the window match.");
    }

    @Test
    void csvHoldsNoFormulaAndJsonNoEscape() throws IOException {
        script = (path, body) -> new Reply(200, TERMS);
        assertThat(run("top", "--by", "pmi", "--csv").out.lines())
                .containsExactly(
                        "term,count,frequency,score",
                        "東京,1020,7,2.5",
                        "\"'=cmd|\"\"a\"\",b\",3,4,-1.0",
                        "\ufffd[2J\ufffd,1,1,");
        String json = run("top", "--json").out;
        assertThat(json).doesNotContain("\u009b");
        assertThat(Answer.parse(json).json()).isEqualTo(Answer.parse(TERMS).json());
    }

    @Test
    void aFailureIsOneLine() throws IOException {
        script = (path, body) -> new Reply(400, "{\"detail\":\"window: \\\"soon\\\"\\nis no duration\"}");
        assertThat(run("top"))
                .isEqualTo(new Run(2, "", "cooccur: window: \"soon\" is no duration" + System.lineSeparator()));
        assertThat(run("load", file("a.txt", "hello\n")).exit).isEqualTo(1);
        script = (path, body) -> new Reply(401, "{}");
        assertThat(run("status").err).hasLineCount(1).contains("--token");
        script = (path, body) -> new Reply(200, "<html>");
        assertThat(run("status").err).hasLineCount(1).contains("not JSON");
        server.stop(0);
        assertThat(run("top").err).hasLineCount(1).contains("no server is running", "cooccur serve");
    }

    @Test
    void statusShowsRejectionsAndFailsWhileAShardIsMissing() {
        script = (path, body) -> new Reply(200, """
                {"documents":5,"lag":1,"missing_shards":[1],"shards":[{"shard":0,"instance":"a:1","documents":5,"segments":2,"lag":1}],
                 "source":{"topic":"events","lag":9,"problem":"waiting"},
                 "rejected":{"count":2,"latest":[{"time":"2024-01-01T00:00:00Z","source":"events-0@7","reason":"not valid JSON"}]}}""");
        Run run = run("status");
        assertThat(run.out)
                .contains(
                        "5 documents, 1 record waiting, 2 records rejected",
                        "events: 9 unread; waiting",
                        "events-0@7  not valid JSON");
        assertThat(run.err).contains("missing: 1");
        assertThat(run.exit).isEqualTo(1);
    }

    @Test
    void loadKeepsTheOrderOfEachIdThroughRefusalsAndWaitsUntilItIsVisible() throws IOException {
        Map<String, String> stored = new ConcurrentHashMap<>();
        AtomicInteger posts = new AtomicInteger();
        AtomicInteger offset = new AtomicInteger();
        script = (path, body) -> {
            if (path.equals("/v1/status")) {
                // Others keep sending, so the lag never ends.
                return new Reply(
                        200, "{\"shards\":[{\"shard\":0,\"offset\":" + offset.getAndIncrement() + ",\"lag\":3}]}");
            }
            int post = posts.incrementAndGet();
            if (post == 1 || post == 3) {
                return new Reply(post == 1 ? 429 : 503, "{}");
            }
            for (String line : body.strip().lines().toList()) {
                Answer document = Answer.parse(line);
                stored.merge(
                        document.get("id").asText(),
                        document.get("text").asText().substring(0, 1),
                        String::concat);
            }
            return new Reply(200, "{\"accepted\":1,\"rejected\":0}");
        };
        String rows = IntStream.range(0, 5000)
                .mapToObj(i -> i % 500 + "," + i / 500 + "x".repeat(1000) + "\n")
                .collect(Collectors.joining());
        Run run = run("load", file("a.csv", "id,text\n" + rows), "--id", "id");
        assertThat(run.exit).as(run.err).isZero();
        assertThat(stored.values()).hasSize(500).containsOnly("0123456789");
        assertThat(offset).hasValue(4);
        assertThat(run.err).contains("a.csv: CSV, UTF-8; text: text;", "Loaded 5,000 documents");
    }

    @Test
    void loadFailsAtOnceWithoutAServer() throws IOException {
        server.stop(0);
        Run run = run("load", file("a.txt", "hello\n"));
        assertThat(run.exit).isEqualTo(1);
        assertThat(run.err).contains("no server is running").doesNotContain("Loaded");
    }

    @Test
    void aDryRunPrintsTheGoodRowsAndNamesTheBad() throws IOException {
        Run run = run(
                "load",
                "--dry-run",
                file("a.csv", "who,said\na,b\n"),
                file("b.csv", "id,date,text\n1,2024-03-25,ok\n2,soon,no\n"));
        assertThat(run.out).isEqualTo("{\"id\":\"1\",\"time\":\"2024-03-25T00:00:00Z\",\"text\":\"ok\"}\n");
        assertThat(run.err)
                .contains(
                        "a.csv: cannot tell",
                        "b.csv, line 3: cannot read the time \"soon\"",
                        "1 row rejected; 1 input could not be read");
        assertThat(run.exit).isEqualTo(1);
        assertThat(requests).isEmpty();
        assertThat(run("load", "--dry-run", "--zone", "Mars", "x").exit).isEqualTo(2);
    }

    @Test
    void theProgressBarLeavesNoTraceUnderALine() {
        StringWriter screen = new StringWriter();
        ProgressBar bar = new ProgressBar(new PrintWriter(screen), true);
        bar.update(0.5, 1200);
        String drawn = screen.toString();
        bar.println("done");
        assertThat(drawn).startsWith("\r" + "█".repeat(12) + "░".repeat(12) + "  50%  1,200 documents");
        assertThat(screen.toString()).startsWith(drawn + "\r" + " ".repeat(drawn.length() - 1) + "\rdone");
    }

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    private Run run(String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.add("--url=127.0.0.1:" + server.getAddress().getPort());
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(Map.of(), new PrintWriter(out), new PrintWriter(err), all.toArray(String[]::new));
        return new Run(exit, out.toString(), err.toString());
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization"));
            Reply reply = script.reply(
                    exchange.getRequestURI().getPath(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.getResponseHeaders().add("Retry-After", "0");
            exchange.sendResponseHeaders(reply.status, 0);
            exchange.getResponseBody().write(reply.body.getBytes(UTF_8));
        }
    }
}
