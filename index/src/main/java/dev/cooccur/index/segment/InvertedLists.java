package dev.cooccur.index.segment;

import java.util.Arrays;

/**
 * All that defines a sealed segment, on the heap: its documents' times in ascending order, and its terms in code-point
 * order with their postings. It is what a merge produces and the store keeps; the rest of a segment is derived from it.
 *
 * <p>It is filled once, a term at a time: {@link #addPosting} for each of the term's documents, then {@link #endTerm}.
 */
public final class InvertedLists {
    private final long[] times;
    private final int[] termStarts;
    private final int[] listStarts;
    private final int[] documents;
    private byte[] termBytes;
    private int terms;
    private int postings;

    /** Makes room for a segment of at most this size. Only its term bytes may be underestimated. */
    public InvertedLists(long[] times, SegmentSize atMost) {
        this.times = times;
        termStarts = new int[atMost.terms() + 1];
        listStarts = new int[atMost.terms() + 1];
        documents = new int[atMost.postings()];
        termBytes = new byte[atMost.termBytes()];
    }

    public void addPosting(int document) {
        documents[postings++] = document;
    }

    /** Ends the list of a term, whose postings came in any order. A term without any is left out. */
    public void endTerm(TermKey term) {
        endTerm(term.bytes, term.from, term.length);
    }

    /** The same for a term in UTF-8. */
    public void endTerm(byte[] term, int from, int length) {
        int first = listStarts[terms];
        if (postings == first) {
            return;
        }
        for (int i = first + 1; i < postings; i++) {
            if (documents[i] < documents[i - 1]) {
                Arrays.sort(documents, first, postings);
                break;
            }
        }
        int end = termStarts[terms] + length;
        if (end > termBytes.length) {
            termBytes = Arrays.copyOf(termBytes, end + end / 2);
        }
        System.arraycopy(term, from, termBytes, termStarts[terms], length);
        termStarts[++terms] = end;
        listStarts[terms] = postings;
    }

    public SegmentSize size() {
        return new SegmentSize(times.length, terms, termStarts[terms], postings);
    }

    public long time(int document) {
        return times[document];
    }

    /** The term at a position of the order is {@code termBytes()[termStart(position), termStart(position + 1))}. */
    public int termStart(int position) {
        return termStarts[position];
    }

    /** Nobody may write to the array. */
    public byte[] termBytes() {
        return termBytes;
    }

    public DocList postings(int position) {
        return new DocList(documents, listStarts[position], listStarts[position + 1]);
    }

    TermKey readTerm(int position, TermKey into) {
        return into.refer(termBytes, termStarts[position], termStarts[position + 1] - termStarts[position], 0);
    }
}
