package dev.cooccur.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;

/** Calls the API as a user would. Paths must be escaped already; see {@link #escape}. */
public class TestClient {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final String url;
    private final String token;

    public record Response(int status, HttpHeaders headers, String body) {
        public JsonNode json() {
            return parse(body);
        }

        public String header(String name) {
            return headers.firstValue(name).orElse(null);
        }

        /** Asserts that this is a problem document with this status, and returns its detail. */
        public String problem(int expected) {
            assertThat(status).as(body).isEqualTo(expected);
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            assertThat(json().get("status").asInt()).isEqualTo(expected);
            return json().get("detail").asText();
        }

        /** Asserts that this is a success, and returns its JSON. */
        public JsonNode ok() {
            assertThat(status).as(body).isIn(200, 201, 202);
            return json();
        }
    }

    /** The token may be null. */
    public TestClient(String url, String token) {
        this.url = url;
        this.token = token;
    }

    public static String escape(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException malformed) {
            throw new UncheckedIOException(json, malformed);
        }
    }

    public String url() {
        return url;
    }

    /** Sends documents, one JSON object each, and waits until queries see them. */
    public void send(String... documents) {
        send(List.of(documents));
    }

    public void send(List<String> documents) {
        JsonNode receipt = call("POST", "/v1/documents?wait=true", String.join("\n", documents))
                .ok();
        assertThat(receipt.get("accepted").asInt()).isEqualTo(documents.size());
    }

    /** The answer of a request that must succeed. */
    public JsonNode get(String path) {
        return call("GET", path).ok();
    }

    /** The terms of {@code /v1/top?query}, each as {@code term=count}. */
    public List<String> top(String query) {
        return get("/v1/top?" + query)
                .get("terms")
                .valueStream()
                .map(term -> term.get("term").asText() + "=" + term.get("count"))
                .toList();
    }

    public Response call(String method, String path) {
        return call(method, path, null);
    }

    /** The body may be null. Headers are names and values in turn. */
    public Response call(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .method(method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            HttpResponse<String> response = HTTP.send(request.build(), BodyHandlers.ofString());
            return new Response(response.statusCode(), response.headers(), response.body());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }
}
