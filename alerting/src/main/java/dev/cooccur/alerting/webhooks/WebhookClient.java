package dev.cooccur.alerting.webhooks;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.cooccur.common.HttpCall;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.Durations;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Makes one attempt to deliver a message. */
final class WebhookClient {
    static final Duration TIMEOUT = Duration.ofSeconds(10);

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

    WebhookClient(Destination destination, Duration timeout) {
        this.destination = destination;
        this.timeout = timeout;
    }

    Outcome post(@Nullable String idempotencyKey, byte[] body) {
        Deadline deadline = Deadline.after(timeout);
        try {
            HttpCall call = HttpCall.to("POST", destination.url())
                    .timeouts(timeout, timeout)
                    .header("Idempotency-Key", idempotencyKey)
                    .header("User-Agent", "Cooccur")
                    .header("Authorization", destination.authorization());
            // The socket's timeout is for silence, so it would never end a response that trickles in.
            CompletableFuture<Void> hangUp = CompletableFuture.runAsync(
                    call::disconnect, CompletableFuture.delayedExecutor(timeout.toMillis(), MILLISECONDS));
            try {
                return judge(call.send(body), call.retryAfter().orElse(Duration.ZERO));
            } finally {
                hangUp.cancel(false);
                // The body is never read, so an endless one cannot hold the thread.
                call.disconnect();
            }
        } catch (IOException | IllegalArgumentException failure) {
            return new Outcome(Result.UNAVAILABLE, describe(failure, deadline), Duration.ZERO);
        }
    }

    private static Outcome judge(int status, Duration retryAfter) {
        if (status / 100 == 2) {
            return new Outcome(Result.DELIVERED, "", Duration.ZERO);
        }
        boolean refused = status < 500 && status != 408 && status != 429 && retryAfter.isZero();
        return new Outcome(
                refused ? Result.REFUSED : Result.UNAVAILABLE,
                "it answered " + status,
                Collections.min(List.of(retryAfter, LONGEST_RETRY_AFTER)));
    }

    private String describe(Exception failure, Deadline deadline) {
        if (failure instanceof SocketTimeoutException || deadline.hasPassed()) {
            return "it did not answer in " + Durations.format(timeout);
        }
        if (failure instanceof ConnectException || failure instanceof UnknownHostException) {
            return "its host is unknown or refuses connections";
        }
        return failure instanceof SSLException
                ? "the TLS handshake failed; check its certificate"
                : "the connection broke, or its answer is not HTTP";
    }
}
