package dev.cooccur.cli.client;

import dev.cooccur.cli.output.Terminal;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A call to the server failed. The message is one line for the user, safe for a terminal. */
public final class ClientException extends RuntimeException {
    /** The status of a call that got no answer. */
    public static final int UNREACHABLE = 0;

    private static final long serialVersionUID = 1L;

    private final int status;
    private final @Nullable Duration retryAfter;

    public ClientException(String message, int status, @Nullable Duration retryAfter, @Nullable Throwable cause) {
        super(Terminal.safe(message), cause);
        this.status = status;
        this.retryAfter = retryAfter;
    }

    /** The HTTP status, or 0 if there was no answer. */
    public int status() {
        return status;
    }

    public Optional<Duration> retryAfter() {
        return Optional.ofNullable(retryAfter);
    }
}
