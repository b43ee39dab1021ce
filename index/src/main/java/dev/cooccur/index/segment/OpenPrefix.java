package dev.cooccur.index.segment;

import dev.cooccur.sets.filter.AppendableFilter;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The first documents of an {@link OpenSegment}. Documents and terms are numbered in order of arrival. */
public final class OpenPrefix implements Segment {
    private final int documents;
    private final long[] times;
    private final OpenTerms counted;
    private final OpenTerms searchOnly;
    private final ForwardLists forward;
    private final TermMemo memo;

    OpenPrefix(
            int documents, long[] times, OpenTerms counted, OpenTerms searchOnly, ForwardLists forward, TermMemo memo) {
        this.documents = documents;
        this.times = times;
        this.counted = counted;
        this.searchOnly = searchOnly;
        this.forward = forward;
        this.memo = memo;
    }

    /** An entry for each term, which all prefixes of the segment share between queries. See {@link TermMemo}. */
    public int[] memo(Object owner) {
        return memo.of(owner, terms());
    }

    @Override
    public int documents() {
        return documents;
    }

    @Override
    public int terms() {
        return counted.size();
    }

    @Override
    public long time(int document) {
        return times[document];
    }

    @Override
    public TermKey readTerm(int term, TermKey into) {
        return term < terms()
                ? counted.pool().read(term, into)
                : searchOnly.pool().read(term - terms(), into);
    }

    @Override
    public int find(TermKey term) {
        if (!term.isSearchOnly()) {
            return counted.pool().find(term);
        }
        int number = searchOnly.pool().find(term);
        return number == ABSENT ? ABSENT : terms() + number;
    }

    @Override
    public void forEachWithPrefix(String prefix, IntConsumer action) {
        TermKey wanted = new TermKey().set(prefix);
        TermKey key = new TermKey();
        int end = wanted.isSearchOnly() ? terms() + searchOnly.size() : terms();
        for (int term = wanted.isSearchOnly() ? terms() : 0; term < end; term++) {
            if (readTerm(term, key).startsWith(wanted)) {
                action.accept(term);
            }
        }
    }

    @Override
    public int[] termsInOrder() {
        int[] order = new int[terms() + searchOnly.size()];
        Arrays.setAll(order, term -> term);
        // Most comparisons end in this one array, where reading two terms would miss the processor's cache.
        long[] heads = new long[order.length];
        Arrays.setAll(
                heads,
                term -> term < terms()
                        ? counted.pool().orderKey(term)
                        : searchOnly.pool().orderKey(term - terms()));
        TermKey leftKey = new TermKey();
        TermKey rightKey = new TermKey();
        IntArrays.quickSort(
                order,
                (left, right) -> heads[left] == heads[right]
                        ? readTerm(left, leftKey).compare(readTerm(right, rightKey))
                        : Long.compareUnsigned(heads[left], heads[right]));
        return order;
    }

    @Override
    public DocList postings(int term, int first, int end) {
        return open(term).postings(end).within(first, end);
    }

    @Override
    public int frequency(int term) {
        return open(term).frequency(documents);
    }

    @Override
    public int frequency(int term, int first, int end) {
        return open(term).frequency(end) - (first == 0 ? 0 : open(term).frequency(first));
    }

    @Override
    public ForwardLists forwardLists() {
        return forward;
    }

    @Override
    public @Nullable FilterShape filterShape(int term) {
        AppendableFilter filter = open(term).filter();
        return filter == null ? null : filter.shape();
    }

    @Override
    public int bound(int term, CardinalityFilter other) {
        return Objects.requireNonNull(open(term).filter()).bound(other);
    }

    private OpenTerm open(int term) {
        return term < terms() ? counted.get(term) : searchOnly.get(term - terms());
    }
}
