package dev.cooccur.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.cli.output.Answer;
import dev.cooccur.common.HttpCall;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Calls the HTTP API. Thread-safe; every failure is a {@link ClientException}. */
public final class ApiClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

    /** Well past the server's own deadlines, so that only a server that hangs meets it. */
    private static final Duration ANSWER_TIMEOUT = Duration.ofMinutes(10);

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
        try (InputStream answer = send(method, path + parameters, body, ANSWER_TIMEOUT)) {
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
            return send("GET", path + parameters, null, Duration.ZERO);
        } catch (IOException e) {
            throw unreachable(e);
        }
    }

    private InputStream send(String method, String target, byte @Nullable [] body, Duration timeout)
            throws IOException {
        HttpCall call = HttpCall.to(method, URI.create(url + target))
                .timeouts(CONNECT_TIMEOUT, timeout)
                .bearer(token);
        int status = call.send(body);
        if (status / 100 != 2) {
            throw refusal(call, status);
        }
        return call.body();
    }

    private ClientException refusal(HttpCall call, int status) {
        String detail = detail(call);
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            detail = token == null
                    ? "the server at " + url + " needs a token; give it with --token or COOCCUR_TOKEN"
                    : "the server at " + url + " refused the token";
        } else if (detail.isEmpty()) {
            detail = url + " answered with status " + status
                    + call.responseHeader("Location")
                            .map(location -> " and points to " + location)
                            .orElse("; is that a Cooccur server?");
        }
        return new ClientException(detail, status, call.retryAfter().orElse(null), null);
    }

    private static String detail(HttpCall call) {
        try (InputStream body = call.body()) {
            return Answer.parse(new String(body.readNBytes(MAX_PROBLEM_BYTES), UTF_8))
                    .get("detail")
                    .asText();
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
