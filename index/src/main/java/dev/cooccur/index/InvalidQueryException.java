package dev.cooccur.index;

/** A query that cannot be read or that passes a limit. The message is for the user: it names the cause and value. */
public final class InvalidQueryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InvalidQueryException(String message) {
        super(message);
    }
}
