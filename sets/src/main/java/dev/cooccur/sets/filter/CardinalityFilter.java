package dev.cooccur.sets.filter;

import dev.cooccur.sets.Buffers;
import dev.cooccur.sets.Intersections;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * An immutable sketch of a set that bounds the size of its intersections from above (Takuma and Yanagisawa, "Faster
 * Upper Bounding of Intersection Sizes", 2013, section 3).
 *
 * <p>Each value is hashed to a bit. The smallest value on a bit sets it; the others are collisions, which pass to the
 * next layer and, after the last, to a sorted list. Of the common values on one bit, the smallest is paid for by that
 * bit, and the rest are collisions in both sets. So the common bits of all layers plus the common collisions are never
 * fewer than the common values. A bound costs one AND and popcount per word, and a merge of two short lists.
 */
public final class CardinalityFilter {
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 2 + 3 * Integer.BYTES;

    private final FilterShape shape;
    /** All layers, one after another. */
    private final long[] words;

    private final int[] collisions;

    interface Hash {
        int bit(int value, int layer, int words);
    }

    CardinalityFilter(FilterShape shape, long[] words, int[] collisions) {
        this.shape = shape;
        this.words = words;
        this.collisions = collisions;
    }

    /** Builds the filter of the strictly ascending slice {@code values[from, to)}. */
    public static CardinalityFilter of(FilterShape shape, int[] values, int from, int to) {
        return of(shape, shape::bit, values, from, to);
    }

    static CardinalityFilter of(FilterShape shape, Hash hash, int[] values, int from, int to) {
        for (int i = from, previous = -1; i < to; previous = values[i++]) {
            shape.checkNext(previous, values[i]);
        }
        long[] words = new long[shape.totalWords()];
        int[] pending = Arrays.copyOfRange(values, from, to);
        int count = pending.length;
        int firstWord = 0;
        for (int layer = 0; layer < shape.layers(); layer++) {
            int layerWords = shape.words(layer);
            int colliding = 0;
            for (int i = 0; i < count; i++) {
                int value = pending[i];
                int bit = hash.bit(value, layer, layerWords);
                int word = firstWord + (bit >>> 6);
                pending[colliding] = value;
                colliding += (int) (words[word] >>> bit) & 1;
                words[word] |= 1L << bit;
            }
            count = colliding;
            firstWord += layerWords;
        }
        return new CardinalityFilter(shape, words, Arrays.copyOf(pending, count));
    }

    /** Returns at least the number of values that this set shares with another of the same shape. */
    public int bound(CardinalityFilter other) {
        return bound(other.shape, other.words, other.collisions, other.collisions.length);
    }

    int bound(FilterShape otherShape, long[] otherWords, int[] otherCollisions, int otherCount) {
        shape.checkSame(otherShape);
        return Intersections.countCommonBits(words, otherWords, 0, words.length)
                + Intersections.count(collisions, 0, collisions.length, otherCollisions, 0, otherCount);
    }

    /**
     * Returns at least the number of values common to all of one or more sets of the same shape. The paper leaves this
     * open, but its argument carries over: every common value but the smallest on its bit collides in all the sets.
     */
    public static int bound(List<CardinalityFilter> filters) {
        if (filters.isEmpty()) {
            throw new IllegalArgumentException("a bound needs at least one filter");
        }
        CardinalityFilter first = filters.get(0);
        long[] words = first.words.clone();
        int[] collisions = first.collisions.clone();
        int count = collisions.length;
        for (CardinalityFilter next : filters.subList(1, filters.size())) {
            first.shape.checkSame(next.shape);
            for (int i = 0; i < words.length; i++) {
                words[i] &= next.words[i];
            }
            count = Intersections.list(collisions, 0, count, next.collisions, 0, next.collisions.length, collisions);
        }
        return Intersections.countCommonBits(words, words, 0, words.length) + count;
    }

    public FilterShape shape() {
        return shape;
    }

    /** Returns whether bounds are the true sizes, and {@link #words} is the set itself. */
    public boolean isExact() {
        return shape.isExact();
    }

    /** Returns the filter's own bits, which must not be changed. */
    public long[] words() {
        return words;
    }

    /** Returns the values that found no free bit in any layer, ascending. They must not be changed. */
    public int[] collisions() {
        return collisions;
    }

    /** Returns the length of the encoding, which is also close to the memory held. */
    public long sizeInBytes() {
        return encodedBytes(words.length, collisions.length);
    }

    static long encodedBytes(long words, long collisions) {
        return HEADER_BYTES + words * Long.BYTES + collisions * Integer.BYTES;
    }

    /**
     * Writes the filter in the buffer's byte order.
     *
     * <pre>
     * filter = version:i8 layers:i8 universe:i32 ratio:i32 count:i32 word:i64* collision:i32{count}
     * </pre>
     *
     * The shape gives the number of words. {0, 1, 34} in a universe of 128 with ratio 2 and one layer hashes to bits 0,
     * 39 and 0, so 34 collides: {@code 01 01 00000080 00000002 00000001 0000008000000001 00000022}.
     */
    public void writeTo(ByteBuffer out) {
        out.put((byte) VERSION).put((byte) shape.layers());
        out.putInt(shape.universe()).putInt(shape.ratio()).putInt(collisions.length);
        Buffers.putLongs(out, words);
        Buffers.putInts(out, collisions);
    }

    /**
     * Reads what {@link #writeTo} wrote.
     *
     * @throws IllegalArgumentException if the bytes are cut short, malformed or of another version
     */
    public static CardinalityFilter readFrom(ByteBuffer in) {
        Buffers.openHeader(in, "cardinality filter", VERSION, HEADER_BYTES);
        int layers = in.get();
        FilterShape shape = new FilterShape(in.getInt(), in.getInt(), layers);
        int count = in.getInt();
        return new CardinalityFilter(shape, Buffers.getLongs(in, shape.totalWords()), Buffers.getInts(in, count));
    }
}
