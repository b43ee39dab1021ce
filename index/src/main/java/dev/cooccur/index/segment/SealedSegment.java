package dev.cooccur.index.segment;

import dev.cooccur.sets.Intersections;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A segment that was built at once, with two orders that queries rely on.
 *
 * <p><b>Time order:</b> documents are numbered by time, then by arrival, so a window is a range of numbers.
 *
 * <p><b>Frequency order:</b> terms are numbered by descending frequency. A scan can stop early, the large lists and the
 * terms with filters are prefixes of the numbering, and a forward list, which ascends, has its frequent terms first.
 */
public final class SealedSegment implements Segment {
    private final long[] times;
    private final TermDictionary dictionary;
    private final PackedLists postings;
    private final PackedLists forward;
    private final TermFilters filters;
    private final LargeLists largeLists;
    private final long sizeInBytes;
    private volatile @Nullable SharedNumbers numbers;

    /** Assembles a segment whose {@code forward} lists are the transpose of its {@code postings}. */
    public SealedSegment(
            long[] times,
            TermDictionary dictionary,
            PackedLists postings,
            PackedLists forward,
            TermFilters filters,
            LargeLists largeLists) {
        this.times = times;
        this.dictionary = dictionary;
        this.postings = postings;
        this.forward = forward;
        this.filters = filters;
        this.largeLists = largeLists;
        this.sizeInBytes = (long) Long.BYTES * times.length
                + dictionary.sizeInBytes()
                + (long) SharedNumbers.BYTES_PER_TERM * dictionary.size()
                + postings.sizeInBytes()
                + forward.sizeInBytes()
                + filters.sizeInBytes()
                + largeLists.sizeInBytes();
    }

    @Override
    public int documents() {
        return times.length;
    }

    @Override
    public int terms() {
        return dictionary.size();
    }

    @Override
    public long time(int document) {
        return times[document];
    }

    /** The number of documents before {@code time}, which is also the first one at or after it (time order). */
    public int documentsBefore(long time) {
        int low = 0;
        int high = times.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The number of terms in more than {@code frequency} documents, which are the first ones (frequency order). */
    public int termsAbove(int frequency) {
        int low = 0;
        int high = terms();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (frequency(middle) > frequency) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The total length of the posting lists of the terms numbered below {@code term}. */
    public int postingsBefore(int term) {
        return postings.starts()[term];
    }

    @Override
    public String term(int term) {
        return dictionary.term(term);
    }

    @Override
    public int find(String term) {
        return dictionary.find(term);
    }

    @Override
    public void forEachWithPrefix(String prefix, IntConsumer action) {
        dictionary.forEachWithPrefix(prefix, action);
    }

    @Override
    public DocList postings(int term) {
        return new DocList(postings.values(), postings.starts()[term], postings.starts()[term + 1]);
    }

    @Override
    public int frequency(int term) {
        return postings.length(term);
    }

    /** For each of some terms, its documents in {@code [first, end)}. */
    public int[] frequencies(int[] terms, int first, int end) {
        int[] from = new int[terms.length];
        int[] to = new int[terms.length];
        for (int i = 0; i < terms.length; i++) {
            from[i] = postings.starts()[terms[i]];
            to[i] = postings.starts()[terms[i] + 1];
        }
        int[] starts = first == 0 ? from : Intersections.lowerBounds(postings.values(), from, to, first);
        int[] ends = end == documents() ? to : Intersections.lowerBounds(postings.values(), from, to, end);
        Arrays.setAll(ends, i -> ends[i] - starts[i]);
        return ends;
    }

    @Override
    public PackedLists forward() {
        return forward;
    }

    @Override
    public @Nullable FilterShape filterShape(int term) {
        return term < filters.size() ? filters.get(term).shape() : null;
    }

    @Override
    public int bound(int term, CardinalityFilter other) {
        return filters.get(term).bound(other);
    }

    @Override
    public SharedNumbers numbersIn(Vocabulary vocabulary) {
        SharedNumbers known = numbers;
        if (known == null || !known.belongsTo(vocabulary)) {
            known = SharedNumbers.ofSealed(this, vocabulary);
            numbers = known;
        }
        return known;
    }

    public TermDictionary dictionary() {
        return dictionary;
    }

    public TermFilters filters() {
        return filters;
    }

    public LargeLists largeLists() {
        return largeLists;
    }

    /** Its share of the heap. */
    public long sizeInBytes() {
        return sizeInBytes;
    }
}
