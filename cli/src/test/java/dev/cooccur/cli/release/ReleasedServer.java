package dev.cooccur.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cooccur.cli.Child;
import dev.cooccur.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A server on a release's data folder. It runs the build on the class path, and uses nothing newer than release 1. */
final class ReleasedServer implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http = HttpClient.newHttpClient();
    private final Child process;
    private final String url;

    ReleasedServer(Path folder, String... options) throws IOException {
        List<String> command = new ArrayList<>(Child.quickJava());
        command.addAll(List.of("-cp", Child.CLASS_PATH, Main.class.getName(), "serve", "--port", "0"));
        // No rule names the destination, so nothing is sent to it. It is there for its status and metrics.
        command.addAll(List.of("--shards", "2", "--phrases", "2", "--webhook", "desk=http://127.0.0.1:1/"));
        command.addAll(List.of(options));
        process = new Child(folder, Map.of(), command);
        try {
            url = process.awaitOutput("Ready at (\\S+)").group(1);
            await().atMost(Child.TIMEOUT)
                    .until(() -> ask("GET /v1/status").at("/answer/lag").asInt(1) == 0);
        } catch (RuntimeException | AssertionError failure) {
            process.close();
            throw failure;
        }
    }

    /** Takes {@code METHOD PATH [BODY]} or {@code cooccur ARGUMENT...}, and returns it with its status and answer. */
    ObjectNode ask(String question) throws IOException, InterruptedException {
        ObjectNode exchange = JSON.createObjectNode().put("question", question);
        String[] parts = question.split(" ", 3);
        if (parts[0].equals("cooccur")) {
            StringWriter out = new StringWriter();
            String[] arguments = question.substring("cooccur ".length()).split(" ", -1);
            int exit = Main.run(
                    Map.of("COOCCUR_URL", url), new PrintWriter(out), new PrintWriter(new StringWriter()), arguments);
            return exchange.put("status", exit).put("answer", out.toString());
        }
        HttpResponse<String> response = http.send(
                HttpRequest.newBuilder(URI.create(url + parts[1]))
                        .method(parts[0], HttpRequest.BodyPublishers.ofString(parts.length > 2 ? parts[2] : ""))
                        .build(),
                HttpResponse.BodyHandlers.ofString(UTF_8));
        exchange.put("status", response.statusCode());
        return response.headers().firstValue("Content-Type").orElse("").matches("application/(problem\\+)?json.*")
                ? exchange.set("answer", JSON.readTree(response.body()))
                : exchange.put("answer", response.body());
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        return ask("GET " + path).get("answer");
    }

    void stop() {
        process.stop();
    }

    @Override
    public void close() {
        process.close();
    }
}
