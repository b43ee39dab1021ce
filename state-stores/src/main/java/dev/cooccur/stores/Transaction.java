package dev.cooccur.stores;

/** What has become of one Kafka transaction of a stream thread. Any thread may read it. */
public final class Transaction {
    /** Stands in where there is no broker, and so no write can be lost. */
    public static final Transaction COMMITTED = new Transaction().end(State.COMMITTED);

    private volatile State state = State.OPEN;

    /** A commit that fails or times out leaves its transaction open. */
    public enum State {
        OPEN,
        COMMITTED,
        ABORTED
    }

    public Transaction end(State outcome) {
        state = outcome;
        return this;
    }

    State state() {
        return state;
    }
}
