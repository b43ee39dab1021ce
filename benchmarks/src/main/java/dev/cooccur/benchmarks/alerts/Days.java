package dev.cooccur.benchmarks.alerts;

import dev.cooccur.index.Document;
import java.time.Duration;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;

/** The midnights at which a whole day of a corpus, with a whole week before it, ends. */
final class Days {
    static final long MILLIS = Duration.ofDays(1).toMillis();

    /** A rule for each of them, with room for every story. */
    static final String DAILY_RULE = "{\"window\": \"1d\", \"baseline\": \"7d\", \"every\": \"1d\", \"limit\": 1000}";

    private Days() {}

    static long[] ends(List<Document> corpus) {
        LongSummaryStatistics times = corpus.stream().mapToLong(Document::time).summaryStatistics();
        long[] ends = LongStream.rangeClosed(
                        Math.floorDiv(times.getMin(), MILLIS) + 8, Math.floorDiv(times.getMax(), MILLIS) + 1)
                .map(day -> day * MILLIS)
                .toArray();
        if (ends.length == 0) {
            throw new IllegalArgumentException("the corpus must span at least eight days");
        }
        return ends;
    }
}
