package dev.cooccur.index.format;

import dev.cooccur.index.segment.SegmentSize;

/**
 * What the manifest says of one sealed segment. Its counts include search-only terms, and documents that were deleted
 * after it was built.
 *
 * @param id names the segment's chunks in the store
 * @param firstSequence with {@code endSequence}, the half-open range of sequence numbers that the segment covers
 * @param terms distinct terms
 * @param postings the total length of its posting lists
 * @param format the version of its stored parts
 * @param analysis the generation of the analysis that found its terms; 0 is the one that the index was created with
 * @param termBytes the total length of its terms in UTF-8, or 0 in format 1
 * @param checksum of its stored parts, or 0 in format 1
 */
public record SegmentInfo(
        long id,
        long firstSequence,
        long endSequence,
        int documents,
        int terms,
        int postings,
        long oldestTime,
        long newestTime,
        int format,
        long analysis,
        int termBytes,
        int checksum) {
    /** The id of an open segment, which has no chunks. */
    public static final long NO_ID = -1;

    public SegmentSize size() {
        return new SegmentSize(documents, terms, termBytes, postings);
    }

    public boolean isOpen() {
        return id == NO_ID;
    }
}
