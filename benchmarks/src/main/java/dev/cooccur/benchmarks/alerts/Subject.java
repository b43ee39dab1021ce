package dev.cooccur.benchmarks.alerts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cooccur.index.Document;
import dev.cooccur.server.Server;
import dev.cooccur.server.ServerSettings;
import dev.cooccur.server.api.Capacity;
import dev.cooccur.server.api.Ingest;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** The whole product with its default settings, in this process and on a scratch folder. Questions go over HTTP. */
public final class Subject implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path folder = Files.createTempDirectory("cooccur-alerts");
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Server server;

    public Subject() throws IOException, InterruptedException {
        server = Server.start(
                new ServerSettings(folder).capacity(Capacity.DEFAULT.withQueryTimeout(Duration.ofMinutes(10))));
        if (!server.awaitReady()) {
            server.stopped().join();
        }
    }

    /** Returns once queries see the documents. */
    public void load(List<Document> documents) throws InterruptedException {
        Ingest.Sender sender = server.ingest().newSender();
        for (Document document : documents) {
            sender.send(document);
        }
        sender.flush();
        sender.awaitVisible();
    }

    public JsonNode get(String path) throws IOException, InterruptedException {
        return call("GET", path, "");
    }

    /** Asks again for as long as the answer is a 503. */
    public JsonNode await(String path) throws IOException, InterruptedException {
        HttpResponse<String> response = send("GET", path, "");
        while (response.statusCode() == 503) {
            Thread.sleep(100);
            response = send("GET", path, "");
        }
        return answer("GET", path, response);
    }

    public JsonNode call(String method, String path, String body) throws IOException, InterruptedException {
        return answer(method, path, send(method, path, body));
    }

    private HttpResponse<String> send(String method, String path, String body)
            throws IOException, InterruptedException {
        return client.send(
                request(path)
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private static JsonNode answer(String method, String path, HttpResponse<String> response) throws IOException {
        if (response.statusCode() / 100 != 2) {
            throw new IOException(method + " " + path + " failed: " + response.body());
        }
        return JSON.readTree(response.body());
    }

    /** The lines of the event stream. */
    Stream<String> events() throws IOException, InterruptedException {
        return client.send(request("/v1/alerts/stream").build(), HttpResponse.BodyHandlers.ofLines())
                .body();
    }

    @Override
    public void close() throws IOException {
        server.close();
        Utils.delete(folder.toFile());
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(server.url() + path));
    }
}
