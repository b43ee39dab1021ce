package dev.cooccur.index.format;

import java.util.List;

/**
 * A shard's table of contents. It is written after the segments that it lists, so it never names a partial one.
 *
 * @param segments in ascending order of their sequence numbers
 * @param sealedUpTo documents from this sequence number on belong to the open segment
 * @param sweptUpTo from here to {@code sweepEnd}, the store may still hold documents that no segment lists
 * @param sweepEnd counts as {@code sealedUpTo} if it is beyond that
 */
public record Manifest(List<SegmentInfo> segments, long sealedUpTo, long sweptUpTo, long sweepEnd) {
    public static final Manifest EMPTY = new Manifest(List.of(), 0, 0, 0);
}
