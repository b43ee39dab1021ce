package dev.cooccur.server.cluster;

/** The instances cannot do what was asked just now, through no fault of the question. The message is for the user. */
public sealed class ClusterException extends RuntimeException permits ShardsUnavailableException {
    private static final long serialVersionUID = 1L;

    public enum Reason {
        /** An instance is starting, stopping or unreachable. */
        UNAVAILABLE,
        /** An instance has too much to do. */
        OVERLOADED,
        /** The work goes on, but the wait for it has ended. */
        TIMED_OUT,
        /** A call from another instance cannot be read, most likely because their versions differ. */
        UNREADABLE_CALL
    }

    private final Reason reason;

    ClusterException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** For a thread that was interrupted while it waited. Marks it as interrupted again. */
    static ClusterException stopping() {
        Thread.currentThread().interrupt();
        return new ClusterException(Reason.UNAVAILABLE, "the server is stopping");
    }

    public Reason reason() {
        return reason;
    }
}
