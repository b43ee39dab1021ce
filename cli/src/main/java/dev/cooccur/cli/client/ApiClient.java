package dev.cooccur.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Calls the HTTP API. Thread-safe; every failure is a {@link ClientException}.
 *
 * <p>It uses HttpURLConnection because the JDK's newer client sets up TLS and a selector thread before its first call,
 * which takes longer than the rest of a command.
 */
public final class ApiClient {
    private static final int CONNECT_MILLIS = 10_000;

    /** Well past the server's own deadlines, so that only a server that hangs meets it. */
    private static final int ANSWER_MILLIS = 600_000;

    private static final int MAX_PROBLEM_BYTES = 1 << 20;

    private final String url;
    private final @Nullable String token;

    public ApiClient(URI url, @Nullable String token) {
        this.url = url.toString().replaceFirst("/+$", "");
        this.token = token;
    }

    public Answer get(String path, Parameters parameters) {
        return call("GET", path, parameters, null);
    }

    /** Any method, with a body of JSON or JSON Lines, or with none. */
    public Answer call(String method, String path, Parameters parameters, byte @Nullable [] body) {
        String text;
        try (InputStream answer = send(method, path + parameters, body, ANSWER_MILLIS)) {
            text = new String(answer.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw unreachable(e);
        }
        try {
            return Answer.parse(text);
        } catch (IOException e) {
            throw new ClientException("the answer of " + url + " is not JSON; is that a Cooccur server?", 200, null, e);
        }
    }

    /** The body of a long or endless answer, as it arrives. The caller closes it. */
    public InputStream stream(String path, Parameters parameters) {
        try {
            return send("GET", path + parameters, null, 0);
        } catch (IOException e) {
            throw unreachable(e);
        }
    }

    private InputStream send(String method, String target, byte @Nullable [] body, int timeoutMillis)
            throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(url + target).toURL().openConnection();
        connection.setRequestMethod(method);
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setReadTimeout(timeoutMillis);
        // A redirect would turn a POST into a GET, and could carry the token elsewhere.
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("Accept", "*/*");
        if (token != null) {
            connection.setRequestProperty("Authorization", "Bearer " + token);
        }
        if (body != null) {
            connection.setRequestProperty("Content-Type", "application/json");
            connection.setDoOutput(true);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body);
            }
        }
        if (connection.getResponseCode() / 100 != 2) {
            throw refusal(connection);
        }
        return connection.getInputStream();
    }

    private ClientException refusal(HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        String detail = detail(connection);
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            detail = token == null
                    ? "the server at " + url + " needs a token; give it with --token or COOCCUR_TOKEN"
                    : "the server at " + url + " refused the token";
        } else if (detail.isEmpty()) {
            String location = connection.getHeaderField("Location");
            detail = url + " answered with status " + status
                    + (location == null ? "; is that a Cooccur server?" : " and points to " + location);
        }
        int seconds = connection.getHeaderFieldInt("Retry-After", -1);
        return new ClientException(detail, status, seconds < 0 ? null : Duration.ofSeconds(seconds), null);
    }

    private static String detail(HttpURLConnection connection) {
        try (InputStream body = connection.getErrorStream()) {
            String text = body == null ? "" : new String(body.readNBytes(MAX_PROBLEM_BYTES), UTF_8);
            return Answer.parse(text).get("detail").asText();
        } catch (IOException notAProblemDocument) {
            return "";
        }
    }

    private ClientException unreachable(IOException e) {
        String message;
        if (e instanceof ConnectException) {
            message = "no server is running at " + url + "; start one with `cooccur serve`, or name another with --url";
        } else if (e instanceof UnknownHostException) {
            message = "cannot find the host of " + url;
        } else {
            message = "the call to " + url + " failed: " + e.getMessage();
        }
        return new ClientException(message, ClientException.UNREACHABLE, null, e);
    }
}
