package dev.cooccur.topology.kafka;

/**
 * Tells a processor how far it has come in its partition. The offset of its last record is not enough: transaction
 * markers and aborted records may follow it, and after a restart there is no last record. Called on the stream thread.
 */
public interface ReadPositions {
    long UNKNOWN = -1;

    /** Notes that a processor starts on the shard, with no records waiting for it. */
    void start(int shard);

    /**
     * The offset below which no record is left to process, or {@link #UNKNOWN}.
     *
     * @param next one past the last record processed since {@link #start}, or {@link #UNKNOWN} if there was none
     */
    long covered(int shard, long next);
}
