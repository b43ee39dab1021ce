package dev.cooccur.index.segment;

import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import dev.cooccur.index.file.PackedArray;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The cardinality filters of a sealed segment's most frequent terms, in a mapped file.
 *
 * <p>Each is sized by the rule of Takuma and Yanagisawa's section 5.2, which gives the most frequent terms a ratio of
 * 1: plain bitsets, and exact. The others get layered filters (RCF), in descending frequency, until a budget is spent
 * or a filter would take longer to read than its list. On short documents, where the rule asks for some hundred bits a
 * posting, that leaves only the bitsets.
 */
public final class SegmentFilters {
    /** The k of the top-k queries that filters are sized for. */
    static final int TYPICAL_K = 100;

    /** A shorter list is intersected faster than any bound could be taken. */
    static final int MIN_FREQUENCY = 16;

    /** A filter's word is read about five times as fast as a posting, so a filter within this saves two thirds of the time. */
    private static final double MAX_WORDS_PER_POSTING = 1.6;

    private static final int BUDGET_BYTES_PER_POSTING = 3;

    /** The paper's choice: a second layer leaves next to no collisions to merge. */
    private static final int LAYERS = 2;

    private final int documents;
    private final int size;
    private final int exact;
    private final ByteBuffer words;
    private final PackedArray ratios;
    private final PackedArray wordStarts;
    private final PackedArray collisionStarts;
    private final PackedArray collisions;

    SegmentFilters(FileInput in, int documents) {
        this.documents = documents;
        words = in.section();
        size = in.note();
        ratios = new PackedArray(in);
        wordStarts = new PackedArray(in);
        collisionStarts = new PackedArray(in);
        collisions = new PackedArray(in);
        exact = SealedSegment.countWhile(size, term -> ratios.get(term) == 1);
    }

    static void write(FileOutput out, RankedLists lists, int postings) {
        IntArrayList ratios = new IntArrayList();
        IntArrayList wordStarts = IntArrayList.of(0);
        IntArrayList collisionStarts = IntArrayList.of(0);
        IntArrayList collisions = new IntArrayList();
        for (int term = 0;
                term < lists.terms() && out.position() < (long) BUDGET_BYTES_PER_POSTING * postings;
                term++) {
            CardinalityFilter filter = filterOf(lists, term);
            if (filter == null) {
                break;
            }
            for (long word : filter.words()) {
                out.writeLong(word);
            }
            ratios.add(filter.shape().ratio());
            wordStarts.add(out.position() / Long.BYTES);
            collisions.addElements(collisions.size(), filter.collisions());
            collisionStarts.add(collisions.size());
        }
        out.endSection();
        out.note(ratios.size());
        for (IntArrayList values : new IntArrayList[] {ratios, wordStarts, collisionStarts, collisions}) {
            PackedArray.write(out, values.elements(), values.size());
        }
    }

    private static @Nullable CardinalityFilter filterOf(RankedLists lists, int term) {
        DocList list = lists.postings(term);
        int kthFrequency =
                lists.postings(Math.min(lists.terms(), TYPICAL_K) - 1).size();
        FilterShape shape = new FilterShape(lists.documents(), FilterShape.ratioFor(kthFrequency, list.size()), LAYERS);
        if (list.size() < MIN_FREQUENCY) {
            return null;
        }
        CardinalityFilter filter = CardinalityFilter.of(shape, list.values(), list.from(), list.to());
        return filter.words().length > MAX_WORDS_PER_POSTING * list.size() ? null : filter;
    }

    /** The number of terms that have a filter. They are the first ones. */
    public int size() {
        return size;
    }

    /** The number of terms whose filter is a plain bitset. They are the first ones. */
    public int exact() {
        return exact;
    }

    /** How many documents share a bit in the filter of a term that has one. It is a power of two, and never falls. */
    public int ratio(int term) {
        return ratios.get(term);
    }

    /** The total length, in words, of the filters of the terms below this one. */
    public int wordsBefore(int term) {
        return wordStarts.get(Math.min(term, size));
    }

    public long sizeInBytes() {
        return words.capacity();
    }

    /** A term's postings as a bitset, or null unless it has an exact filter. */
    public @Nullable MappedBits bitset(int term) {
        return term < exact ? bits(term) : null;
    }

    @Nullable
    FilterShape shape(int term) {
        return term < size ? new FilterShape(documents, ratios.get(term), LAYERS) : null;
    }

    /** {@link CardinalityFilter#bound}, without copying the term's filter. */
    int bound(int term, CardinalityFilter other) {
        int bound = bits(term).countCommon(other.words(), 0, other.words().length);
        int[] theirs = other.collisions();
        int end = collisionStarts.get(term + 1);
        for (int own = collisionStarts.get(term), at = 0; own < end && at < theirs.length; ) {
            int difference = collisions.get(own) - theirs[at];
            bound += difference == 0 ? 1 : 0;
            own += difference <= 0 ? 1 : 0;
            at += difference >= 0 ? 1 : 0;
        }
        return bound;
    }

    private MappedBits bits(int term) {
        int start = wordStarts.get(term);
        return new MappedBits(words, Long.BYTES * start, wordStarts.get(term + 1) - start);
    }
}
