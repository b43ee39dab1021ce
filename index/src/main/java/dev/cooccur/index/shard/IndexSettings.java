package dev.cooccur.index.shard;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How an instance keeps its shards. None of this is stored, so any of it may change at a restart.
 *
 * @param retention how old a document may be, by the clock; null for forever
 * @param cacheBytes the memory budget: the heap that open segments, builds, queries and rules may take together
 * @param openDocuments the documents at which an open segment is full
 * @param segmentPostings the postings past which segments are not merged
 */
public record IndexSettings(@Nullable Duration retention, long cacheBytes, int openDocuments, int segmentPostings) {
    /** Seals in tens of milliseconds, and keeps each filter of the open segment within 4 KiB. */
    private static final int OPEN_DOCUMENTS = 1 << 15;

    /** Keeps one merge within a few seconds. A small budget makes segments smaller than this. */
    private static final int SEGMENT_POSTINGS = 1 << 24;

    /** Enough for the largest document. */
    private static final long MIN_BUDGET_BYTES = 32 << 20;

    public IndexSettings {
        if (retention != null && (retention.isNegative() || retention.isZero())) {
            throw new IllegalArgumentException("retention must be positive, not " + retention);
        }
        if (cacheBytes < 0) {
            throw new IllegalArgumentException("the memory budget cannot be " + cacheBytes + " bytes");
        }
    }

    public static IndexSettings of(@Nullable Duration retention, long cacheBytes) {
        return new IndexSettings(retention, cacheBytes, OPEN_DOCUMENTS, SEGMENT_POSTINGS);
    }

    /** The time before which documents have expired. */
    public long horizon(long now) {
        return retention == null ? Long.MIN_VALUE : now - retention.toMillis();
    }

    long budgetBytes() {
        return Math.max(MIN_BUDGET_BYTES, cacheBytes);
    }
}
