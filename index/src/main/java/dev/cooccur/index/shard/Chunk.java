package dev.cooccur.index.shard;

/** One stored piece of a segment's part. */
record Chunk(SegmentPart part, int number, byte[] bytes) {}
