package dev.cooccur.server.webhooks;

import dev.cooccur.input.Durations;
import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.server.alerts.AlertView;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.SSLException;

/** Makes one attempt to deliver an alert. It follows no redirect, which could carry the alert anywhere. */
final class Poster {
    /** A destination that asks for longer is tried once an hour all the same. */
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);

    enum Result {
        DELIVERED,
        /** The destination will not have this alert, though it may take others. */
        REFUSED,
        /** The destination takes nothing now. */
        UNAVAILABLE
    }

    /** The error is in our own words, since those of an exception or a response may quote the URL. */
    record Outcome(Result result, String error, Duration retryAfter) {}

    private final Destination destination;
    private final Duration timeout;
    private final HttpClient client;

    Poster(Destination destination, Duration timeout) {
        this.destination = destination;
        this.timeout = timeout;
        this.client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(timeout)
                .build();
    }

    Outcome post(Alert alert) throws InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(destination.url())
                .timeout(timeout)
                .header("Content-Type", "application/json")
                .header("Idempotency-Key", alert.id())
                .header("User-Agent", "Cooccur")
                .POST(HttpRequest.BodyPublishers.ofByteArray(
                        destination.format().write(AlertView.of(alert))));
        if (destination.authorization() != null) {
            request.header("Authorization", destination.authorization());
        }
        try {
            // The body is never read, so an endless one cannot hold the thread.
            HttpResponse<InputStream> response =
                    client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            response.body().close();
            return judge(response);
        } catch (IOException | IllegalArgumentException failure) {
            return new Outcome(Result.UNAVAILABLE, describe(failure), Duration.ZERO);
        }
    }

    private static Outcome judge(HttpResponse<?> response) {
        int status = response.statusCode();
        if (status / 100 == 2) {
            return new Outcome(Result.DELIVERED, "", Duration.ZERO);
        }
        Duration retryAfter = response.headers()
                .firstValue("Retry-After")
                .map(value -> retryAfter(value.strip(), Instant.now()))
                .orElse(Duration.ZERO);
        boolean refused = status < 500 && status != 408 && status != 429 && retryAfter.isZero();
        return new Outcome(refused ? Result.REFUSED : Result.UNAVAILABLE, "it answered " + status, retryAfter);
    }

    /** Reads seconds or a date. Anything else asks for nothing. */
    static Duration retryAfter(String value, Instant now) {
        try {
            Duration asked = value.matches("[0-9]{1,18}")
                    ? Duration.ofSeconds(Long.parseLong(value))
                    : Duration.between(now, ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME));
            return asked.isNegative() ? Duration.ZERO : Collections.min(List.of(asked, LONGEST_RETRY_AFTER));
        } catch (DateTimeException neither) {
            return Duration.ZERO;
        }
    }

    private String describe(Exception failure) {
        if (failure instanceof HttpTimeoutException) {
            return "it did not answer in " + Durations.format(timeout);
        }
        if (failure instanceof ConnectException) {
            return "its host is unknown or refuses connections";
        }
        return failure instanceof SSLException
                ? "the TLS handshake failed; check its certificate"
                : "the connection broke, or its answer is not HTTP";
    }
}
