package dev.cooccur.topology;

import dev.cooccur.common.Causes;

/** The pipeline or the broker cannot run as it was set up. The message is one line that tells the operator why. */
public final class SetupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SetupException(String message) {
        super(message);
    }

    /** Appends the first line of the innermost cause's message, since Kafka's outer ones rarely say anything. */
    public SetupException(String message, Throwable cause) {
        super(message + ": " + Causes.rootMessage(cause), cause);
    }
}
