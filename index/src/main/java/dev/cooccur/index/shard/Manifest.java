package dev.cooccur.index.shard;

import java.util.List;

/**
 * A shard's table of contents. It is written after the segments that it lists, so it never names a partial one.
 *
 * @param segments in ascending order of their sequence numbers
 * @param sealedUpTo documents from this sequence number on belong to the open segment
 * @param sweptUpTo between this and {@code sealedUpTo}, the store may still hold documents that no segment lists
 */
public record Manifest(List<SegmentInfo> segments, long sealedUpTo, long sweptUpTo) {
    public static final Manifest EMPTY = new Manifest(List.of(), 0, 0);
}
