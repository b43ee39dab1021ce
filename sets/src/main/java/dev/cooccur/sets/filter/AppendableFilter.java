package dev.cooccur.sets.filter;

import java.util.Arrays;

/**
 * A single cardinality filter that one thread extends while any others take bounds from it.
 *
 * <p>Values ascend, so a new one never displaces the smallest on its bit: bits and collisions are only ever added, and
 * a bound only ever grows. A reader therefore needs no lock. Its bound covers every value whose {@link #append}
 * happened before the call, for instance through a snapshot published since; whatever it sees of later values can only
 * loosen the bound. For that reason a bound taken during appends is not exact even if the shape is.
 */
public final class AppendableFilter {
    private static final int[] NONE = {};

    private final FilterShape shape;
    private final long[] words;
    private int last = -1;

    // Written array first and read count first, so that a reader's array holds at least its count.
    private volatile int[] collisions = NONE;
    private volatile int collisionCount;

    /** Creates an empty filter. The shape must have one layer. */
    public AppendableFilter(FilterShape shape) {
        if (shape.layers() != 1) {
            throw new IllegalArgumentException("an appendable filter has one layer, not " + shape.layers());
        }
        this.shape = shape;
        this.words = new long[shape.totalWords()];
    }

    /** Adds a value above all earlier ones. Only one thread may append. */
    public void append(int value) {
        shape.checkNext(last, value);
        last = value;
        int bit = shape.bit(value, 0, words.length);
        if ((words[bit >>> 6] & (1L << bit)) == 0) {
            words[bit >>> 6] |= 1L << bit;
            return;
        }
        int count = collisionCount;
        if (count == collisions.length) {
            collisions = Arrays.copyOf(collisions, Math.max(4, 2 * count));
        }
        collisions[count] = value;
        collisionCount = count + 1;
    }

    /** Returns at least the number of values that this set shares with another of the same shape. Any thread. */
    public int bound(CardinalityFilter other) {
        int count = collisionCount;
        return other.bound(shape, words, collisions, count);
    }

    /** Returns an immutable copy. Only for the appending thread. */
    public CardinalityFilter freeze() {
        return new CardinalityFilter(shape, words.clone(), Arrays.copyOf(collisions, collisionCount));
    }

    public FilterShape shape() {
        return shape;
    }

    /** Returns roughly the memory held. */
    public long sizeInBytes() {
        return CardinalityFilter.encodedBytes(words.length, collisions.length);
    }
}
