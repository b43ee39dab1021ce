package dev.cooccur.mining.stories;

/** Where a document is: its time, and its sequence number in its shard. The order is the same on every instance. */
public record Place(long time, long sequence, int shard) implements Comparable<Place> {
    /** A place before every document of this time, and after all earlier ones. */
    static Place before(long time) {
        return new Place(time, -1, -1);
    }

    @Override
    public int compareTo(Place other) {
        if (time != other.time) {
            return Long.compare(time, other.time);
        }
        return sequence != other.sequence
                ? Long.compare(sequence, other.sequence)
                : Integer.compare(shard, other.shard);
    }
}
