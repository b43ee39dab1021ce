package dev.cooccur.index;

/** A query reached its {@link Deadline} and stopped. */
public final class QueryTimeoutException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public QueryTimeoutException(String message) {
        super(message);
    }
}
