package dev.cooccur.index.segment;

import dev.cooccur.sets.Intersections;
import dev.cooccur.sets.filter.AppendableFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One term of an open segment: its postings and single cardinality filter (SCF), which one thread extends. */
final class OpenTerm {
    /** A filter takes up to 4 KiB, which only a list of some length repays. */
    private static final int FILTER_FREQUENCY = 4 * SegmentFilters.MIN_FREQUENCY;

    /** Filters are sized before frequencies are known; in text, the 100th term is in about one document of 50. */
    private static final int DOCUMENTS_PER_KTH_TERM = 50;

    private static final VarHandle SIZE;

    static {
        try {
            SIZE = MethodHandles.lookup().findVarHandle(OpenTerm.class, "size", int.class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("OpenTerm has no size", e);
        }
    }

    // Written array first and read size first. A release store keeps that order without a volatile write's fence.
    private volatile int[] documents = new int[2];
    private int size;
    private volatile @Nullable AppendableFilter filter;

    /** Appends a document, unless the term has it already. */
    boolean append(int document) {
        int[] list = documents;
        if (size > 0 && list[size - 1] == document) {
            return false;
        }
        if (size == list.length) {
            list = Arrays.copyOf(list, size * 2);
            documents = list;
        }
        list[size] = document;
        SIZE.setRelease(this, size + 1);
        return true;
    }

    /**
     * Adds the last document to the filter, in a segment that can hold {@code capacity}.
     *
     * @return the size of the filter if this call created it, and otherwise 0
     */
    long extendFilter(int document, int capacity) {
        AppendableFilter current = filter;
        if (current != null) {
            current.append(document);
        } else if (size == FILTER_FREQUENCY) {
            int ratio = FilterShape.ratioFor(document / DOCUMENTS_PER_KTH_TERM, size);
            current = new AppendableFilter(new FilterShape(capacity, ratio, 1));
            Arrays.stream(documents, 0, size).forEach(current::append);
            filter = current;
            return current.sizeInBytes();
        }
        return 0;
    }

    /** The postings below {@code end}. */
    DocList postings(int end) {
        int length = frequency(end);
        return new DocList(documents, 0, length);
    }

    /** The number of postings below {@code end}. */
    int frequency(int end) {
        int known = (int) SIZE.getAcquire(this);
        int[] list = documents;
        return known == 0 || list[known - 1] < end ? known : Intersections.lowerBound(list, 0, known, end);
    }

    @Nullable
    AppendableFilter filter() {
        return filter;
    }
}
