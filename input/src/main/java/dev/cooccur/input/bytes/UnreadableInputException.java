package dev.cooccur.input.bytes;

import java.io.IOException;

/** The input as a whole, or all the rest of it, cannot be read. The message tells a user why and what to do. */
public class UnreadableInputException extends IOException {
    private static final long serialVersionUID = 1L;

    public UnreadableInputException(String message) {
        super(message);
    }

    public UnreadableInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
