package dev.cooccur.index.segment;

import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import dev.cooccur.index.file.PackedArray;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A segment that was built at once and is read in place from a mapped file, with two orders that queries rely on.
 *
 * <p><b>Time order:</b> documents are numbered by time, then by arrival, so a window is a range of numbers.
 *
 * <p><b>Frequency order:</b> terms are numbered by descending frequency. A scan can stop early, the large lists and the
 * terms with filters are prefixes of the numbering, and a forward list, which ascends, has its frequent terms first.
 *
 * <p>The file holds the times, {@link TermDictionary}, {@link Postings}, {@link ForwardLists}, {@link LargeLists} and
 * {@link SegmentFilters}, each written and read by its own class.
 */
public final class SealedSegment implements Segment {
    private final int documents;
    private final int terms;
    private final long oldestTime;
    private final PackedArray timesSinceOldest;
    private final TermDictionary dictionary;
    private final Postings postings;
    private final ForwardLists forward;
    private final LargeLists largeLists;
    private final SegmentFilters filters;

    /** Opens a file that {@link #write} filled. */
    public SealedSegment(FileInput in) {
        documents = in.note();
        terms = in.note();
        oldestTime = in.section().getLong(0);
        timesSinceOldest = new PackedArray(in);
        dictionary = new TermDictionary(in);
        postings = new Postings(in);
        forward = ForwardLists.read(in);
        largeLists = LargeLists.read(in);
        filters = new SegmentFilters(in, documents);
    }

    /** Derives all parts of a segment, which must have a document. It takes {@link SegmentSize#buildBytes} of heap. */
    public static void write(FileOutput out, InvertedLists inverted) {
        RankedLists lists = new RankedLists(inverted);
        out.note(lists.documents());
        out.note(lists.terms());
        out.writeLong(inverted.time(0));
        out.endSection();
        PackedArray.write(out, lists.documents(), document -> inverted.time(document) - inverted.time(0));
        TermDictionary.write(out, lists);
        Postings.write(out, lists);
        PackedLists forward = lists.forward();
        ForwardLists.write(out, forward);
        LargeLists.write(out, lists, forward);
        SegmentFilters.write(out, lists, forward.values().length);
    }

    @Override
    public int documents() {
        return documents;
    }

    @Override
    public int terms() {
        return terms;
    }

    @Override
    public long time(int document) {
        return oldestTime + timesSinceOldest.getLong(document);
    }

    /** The number of documents before {@code time}, which is also the first one at or after it (time order). */
    public int documentsBefore(long time) {
        return countWhile(documents, document -> time(document) < time);
    }

    /** The number of terms in more than {@code frequency} documents, which are the first ones (frequency order). */
    public int termsAbove(int frequency) {
        return countWhile(terms, term -> frequency(term) > frequency);
    }

    /** The total length of the posting lists of the terms numbered below {@code term}. */
    public int postingsBefore(int term) {
        return postings.before(term);
    }

    @Override
    public TermKey readTerm(int term, TermKey into) {
        return dictionary.read(term, into);
    }

    @Override
    public int find(TermKey term) {
        return dictionary.find(term);
    }

    @Override
    public void forEachWithPrefix(String prefix, IntConsumer action) {
        dictionary.forEachWithPrefix(new TermKey().set(prefix), term -> {
            if (term < terms || !prefix.isEmpty()) {
                action.accept(term);
            }
        });
    }

    @Override
    public int[] termsInOrder() {
        return dictionary.termsInOrder();
    }

    /** A cursor over a term's postings that has skipped to {@code first}. */
    public PostingsCursor cursor(int term, int first) {
        PostingsCursor cursor = postings.cursor(term);
        cursor.skipTo(first);
        return cursor;
    }

    @Override
    public DocList postings(int term, int first, int end) {
        return cursor(term, first).readBelow(end);
    }

    @Override
    public int frequency(int term) {
        return postings.frequency(term);
    }

    @Override
    public int frequency(int term, int first, int end) {
        return postings.cursor(term).countBetween(first, end);
    }

    @Override
    public ForwardLists forwardLists() {
        return forward;
    }

    @Override
    public @Nullable FilterShape filterShape(int term) {
        return filters.shape(term);
    }

    @Override
    public int bound(int term, CardinalityFilter other) {
        return filters.bound(term, other);
    }

    public SegmentFilters filters() {
        return filters;
    }

    public LargeLists largeLists() {
        return largeLists;
    }

    /** By binary search, how many of the numbers below {@code end} pass a test that only the first few pass. */
    static int countWhile(int end, IntPredicate passes) {
        int low = 0;
        int high = end;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (passes.test(middle)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
