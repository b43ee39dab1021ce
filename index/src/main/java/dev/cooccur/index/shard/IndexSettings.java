package dev.cooccur.index.shard;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How an instance keeps its shards. None of this is stored, so any of it may change at a restart.
 *
 * @param retention how old a document may be, by the clock; null for forever
 * @param cacheBytes the heap that loaded sealed segments may take
 * @param openDocuments the documents at which an open segment is full
 * @param segmentPostings the postings past which segments are not merged
 */
public record IndexSettings(@Nullable Duration retention, long cacheBytes, int openDocuments, int segmentPostings) {
    /** Seals in tens of milliseconds, and keeps each filter of the open segment within 4 KiB. */
    private static final int OPEN_DOCUMENTS = 1 << 15;

    /** A posting takes about 12 bytes once loaded, so the cache holds at least four of the largest segments. */
    private static final int CACHE_BYTES_PER_POSTING = 48;

    private static final int MIN_SEGMENT_POSTINGS = 1 << 20;

    /** Keeps one merge within a few seconds and a few hundred MiB. */
    private static final int MAX_SEGMENT_POSTINGS = 1 << 23;

    public IndexSettings {
        if (retention != null && (retention.isNegative() || retention.isZero())) {
            throw new IllegalArgumentException("retention must be positive, not " + retention);
        }
        if (cacheBytes < 0) {
            throw new IllegalArgumentException("the segment cache cannot have " + cacheBytes + " bytes");
        }
    }

    public static IndexSettings of(@Nullable Duration retention, long cacheBytes) {
        long postings = Math.min(MAX_SEGMENT_POSTINGS, cacheBytes / CACHE_BYTES_PER_POSTING);
        return new IndexSettings(retention, cacheBytes, OPEN_DOCUMENTS, (int) Math.max(MIN_SEGMENT_POSTINGS, postings));
    }

    /** The time before which documents have expired. */
    public long horizon(long now) {
        return retention == null ? Long.MIN_VALUE : now - retention.toMillis();
    }
}
