package dev.cooccur.index.segment;

/**
 * The counts from which a segment's costs follow. All include search-only terms and deleted documents.
 *
 * @param termBytes the total length of its distinct terms in UTF-8
 * @param postings the total length of its posting lists
 */
public record SegmentSize(int documents, int terms, int termBytes, int postings) {
    /** Times, ids, the order of documents, and the cursors that count the matrix. */
    private static final int BUILD_BYTES_PER_DOCUMENT = 64;

    /** Offsets, two numberings, the hash table and the counters of a matrix row. */
    private static final int BUILD_BYTES_PER_TERM = 56;

    /** Postings, forward lists and their rare part as integers, the matrix twice, and its rows' tails. */
    private static final int BUILD_BYTES_PER_POSTING = 14;

    /** The most heap that building such a segment takes at one time. */
    public long buildBytes() {
        return (long) BUILD_BYTES_PER_DOCUMENT * documents
                + (long) BUILD_BYTES_PER_TERM * terms
                + termBytes
                + (long) BUILD_BYTES_PER_POSTING * postings;
    }

    /** At least the size of a segment that holds both. */
    public SegmentSize plus(SegmentSize other) {
        return new SegmentSize(
                documents + other.documents,
                terms + other.terms,
                termBytes + other.termBytes,
                postings + other.postings);
    }
}
