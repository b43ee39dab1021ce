package dev.cooccur.topology;

import dev.cooccur.common.Causes;

/** Kafka did not confirm a write. It may still have taken it; sending the same ids again is harmless. */
public final class KafkaUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    KafkaUnavailableException(Throwable cause) {
        this("Kafka did not confirm the write", cause);
    }

    public KafkaUnavailableException(String what, Throwable cause) {
        super(what + ": " + Causes.rootMessage(cause), cause);
    }
}
