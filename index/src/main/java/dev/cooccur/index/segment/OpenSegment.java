package dev.cooccur.index.segment;

import java.util.Arrays;
import java.util.List;

/**
 * The segment that grows with each document. One thread adds; queries read {@link #prefix prefixes} of it.
 *
 * <p>Everything here is only appended to, and arrays grow by copying, so a prefix needs no copy and no lock: it
 * remembers how many documents and terms there were and ignores the rest.
 */
public final class OpenSegment {
    /** An {@link OpenTerm}, its first array, the reference to it, and its entry in the memo. */
    private static final int BYTES_PER_TERM = 60;

    /** Posting arrays double, so on average they are two thirds full. */
    private static final int BYTES_PER_POSTING = 6;

    private final long[] times;
    private final int[] forwardStarts;
    private final OpenTerms counted = new OpenTerms();
    private final OpenTerms searchOnly = new OpenTerms();
    private final TermMemo memo = new TermMemo();
    private final TermKey key = new TermKey();
    private int[] forwardTerms = new int[1024];
    private int documents;
    private int searchOnlyPostings;
    private long filterBytes;

    public OpenSegment(int capacity) {
        times = new long[capacity];
        forwardStarts = new int[capacity + 1];
    }

    /** Adds a document to a segment that is not full. */
    public void add(long time, List<String> documentTerms) {
        int end = forwardStarts[documents];
        if (end + documentTerms.size() >= forwardTerms.length) {
            forwardTerms = Arrays.copyOf(forwardTerms, (end + documentTerms.size()) * 3 / 2);
        }
        int found = end;
        for (String text : documentTerms) {
            if (key.set(text).isSearchOnly()) {
                searchOnlyPostings += searchOnly.get(searchOnly.add(key)).append(documents) ? 1 : 0;
            } else {
                forwardTerms[found++] = counted.add(key);
            }
        }
        // Each list misses the processor's cache. In a short loop of their own, those misses overlap.
        for (int i = end; i < found; i++) {
            OpenTerm term = counted.get(forwardTerms[i]);
            if (term.append(documents)) {
                forwardTerms[end++] = forwardTerms[i];
                filterBytes += term.extendFilter(documents, times.length);
            }
        }
        times[documents] = time;
        forwardStarts[++documents] = end;
    }

    public int documents() {
        return documents;
    }

    /** Its size, search-only terms included. */
    public SegmentSize size() {
        return new SegmentSize(
                documents,
                counted.size() + searchOnly.size(),
                counted.pool().termBytes() + searchOnly.pool().termBytes(),
                postings());
    }

    /** The total length of its posting lists, search-only terms included. */
    public int postings() {
        return forwardStarts[documents] + searchOnlyPostings;
    }

    /** Its share of the heap. */
    public long sizeInBytes() {
        return (long) (Long.BYTES + Integer.BYTES) * times.length
                + (long) Integer.BYTES * forwardTerms.length
                + (long) BYTES_PER_POSTING * postings()
                + (long) BYTES_PER_TERM * (counted.size() + searchOnly.size())
                + counted.pool().sizeInBytes()
                + searchOnly.pool().sizeInBytes()
                + filterBytes;
    }

    public boolean isFull() {
        return documents == times.length;
    }

    /** The documents added so far, for any thread to read once the result is safely published. */
    public OpenPrefix prefix() {
        ForwardLists forward = ForwardLists.of(new PackedLists(forwardStarts, forwardTerms));
        return new OpenPrefix(documents, times, counted.snapshot(), searchOnly.snapshot(), forward, memo);
    }
}
