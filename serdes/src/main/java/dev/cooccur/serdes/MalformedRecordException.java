package dev.cooccur.serdes;

import org.apache.kafka.common.errors.SerializationException;

/** Bytes that are not a record of the expected format. The message says what is wrong and where. */
public final class MalformedRecordException extends SerializationException {
    private static final long serialVersionUID = 1L;

    MalformedRecordException(String message) {
        super(message);
    }

    MalformedRecordException(String message, Throwable cause) {
        super(message, cause);
    }
}
