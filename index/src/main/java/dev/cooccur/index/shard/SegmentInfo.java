package dev.cooccur.index.shard;

/**
 * What the manifest says of one sealed segment.
 *
 * @param id names the segment's chunks in the store
 * @param firstSequence with {@code endSequence}, the half-open range of sequence numbers that the segment covers
 * @param documents including those deleted since the segment was built
 * @param terms distinct terms
 * @param postings the total length of its posting lists
 */
public record SegmentInfo(
        long id,
        long firstSequence,
        long endSequence,
        int documents,
        int terms,
        int postings,
        long oldestTime,
        long newestTime) {}
