package dev.cooccur.benchmarks.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.index.Document;
import dev.cooccur.input.DocumentJson;
import dev.cooccur.mining.Measure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** The product, as its launcher starts it. It is sent text, and finds the terms itself. */
final class Cooccur implements Contestant {
    /** A shard begins to tidy up after one second without a document. */
    private static final double REST_SECONDS = 1.5;

    private static final Connection.Call READY = Connection.Call.get("/readyz");

    private final ServerProcess server;

    /** Runs {@code serve} with any further arguments. */
    Cooccur(Path checkout, String heap, String... arguments) throws IOException {
        server = new ServerProcess(
                (data, port) -> {
                    ProcessBuilder serve = command(checkout, heap, "serve", data, port);
                    Collections.addAll(serve.command(), "--shards", "" + SHARDS);
                    Collections.addAll(serve.command(), arguments);
                    return serve;
                },
                READY);
    }

    static ServerProcess broker(Path checkout, String heap) throws IOException {
        return new ServerProcess((data, port) -> command(checkout, heap, "broker", data, port));
    }

    private static ProcessBuilder command(Path checkout, String heap, String name, String data, String port) {
        ProcessBuilder command = new ProcessBuilder(launcher(checkout), name, "--data", data, "--port", port);
        command.environment().put("COOCCUR_HEAP", heap);
        return command;
    }

    /** Builds a checkout as its first run on this Java would. */
    static void build(Path checkout) throws IOException {
        ServerProcess.run(launcher(checkout), "--help");
        Path java = checkout.resolve("target/launcher/archives/java");
        if (Files.exists(java) && !Files.isSameFile(java, Path.of(ServerProcess.jdkTool("java")))) {
            ServerProcess.run(
                    checkout.resolve("target/launcher/bin/archive-classes").toString());
        }
    }

    private static String launcher(Path checkout) {
        return checkout.resolve("cooccur").toString();
    }

    static Connection.Call upload(String parameters, Stream<Document> documents) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        try (JsonGenerator json = Connection.JSON.createGenerator(body).setRootValueSeparator(null)) {
            for (Document document : documents.toList()) {
                DocumentJson.write(document, json);
                json.writeRaw('\n');
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return new Connection.Call("POST", "/v1/documents" + parameters, body.toByteArray());
    }

    /** The target of a query for the top terms that go with one term, taken as it is. */
    static String topTarget(String query, Measure by) {
        String quoted = '"' + query.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        return "/v1/top?k=" + Corpus.K + "&by=" + by.name().toLowerCase(Locale.ROOT) + "&q="
                + URLEncoder.encode(quoted, UTF_8);
    }

    @Override
    public ServerProcess server() {
        return server;
    }

    @Override
    public Connection.Call readiness() {
        return READY;
    }

    @Override
    public Connection.Call batch(Corpus corpus, int from, int to) {
        return upload("", corpus.documents.subList(from, to).stream());
    }

    @Override
    public void checkReceipt(JsonNode receipt) throws IOException {
        if (receipt.required("rejected").asLong() > 0) {
            throw new IOException("Cooccur rejected documents: " + receipt);
        }
    }

    @Override
    public void awaitQueryable(long documents) throws IOException {
        server.await(
                documents + " documents", () -> status().required("documents").asLong() == documents);
    }

    /** The last batch comes after the rest, so that queries meet an open segment in each shard. */
    @Override
    public void finish(Connection.Call lastBatch, long documents) throws IOException {
        awaitRest();
        checkReceipt(server.call(lastBatch));
        awaitQueryable(documents);
    }

    void awaitRest() throws IOException {
        AtomicLong busyAt = new AtomicLong(System.nanoTime());
        server.await("the end of rebuilds", () -> {
            if (status().findValues("rebuilding").stream().anyMatch(JsonNode::asBoolean)) {
                busyAt.set(System.nanoTime());
            }
            return Timing.secondsSince(busyAt.get()) > REST_SECONDS;
        });
    }

    @Override
    public List<Connection.Call> top(String query, Measure by) {
        return List.of(Connection.Call.get(topTarget(query, by)));
    }

    @Override
    public Corpus.Top readTop(String query, JsonNode answer) {
        Map<String, Long> counts = new LinkedHashMap<>();
        answer.required("terms")
                .forEach(term -> counts.put(
                        term.required("term").asText(), term.required("count").asLong()));
        return new Corpus.Top(answer.required("hits").asLong(), counts);
    }

    /** Anything but the exact answer ends the benchmark. */
    @Override
    public Accuracy check(Corpus corpus, String query, Measure by, Connection.Call call) throws IOException {
        Accuracy accuracy = Contestant.super.check(corpus, query, by, call);
        if (!accuracy.exact()) {
            throw new IllegalStateException("Cooccur is wrong for " + call.target());
        }
        return accuracy;
    }

    String describeIndex() throws IOException {
        JsonNode status = status();
        return String.format(
                Locale.ROOT,
                "%d sealed segments and %,d documents in open ones",
                sum(status, "segments"),
                sum(status, "open_documents"));
    }

    /** How many instances hold the shards, or 0 while some shard is not served. */
    long owners() {
        try {
            return status().required("shards").findValuesAsText("instance").stream()
                    .distinct()
                    .count();
        } catch (IOException unavailable) {
            return 0;
        }
    }

    private static long sum(JsonNode status, String member) {
        return status.findValues(member).stream().mapToLong(JsonNode::asLong).sum();
    }

    private JsonNode status() throws IOException {
        return server.call(Connection.Call.get("/v1/status"));
    }
}
