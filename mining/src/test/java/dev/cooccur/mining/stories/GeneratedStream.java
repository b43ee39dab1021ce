package dev.cooccur.mining.stories;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.SplitIndex;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A stream of made-up words, into which a test plants what should and should not be a story. */
final class GeneratedStream {
    static final long MINUTE = 60_000;
    static final long HOUR = Baseline.HOUR;
    static final long DAY = Baseline.DAY;

    /** A Monday. Every other time here counts from it. */
    static final long START = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();

    final Random random;
    private final List<Document> documents = new ArrayList<>();

    GeneratedStream(long seed) {
        random = new Random(seed);
    }

    /** Unrelated documents at random times. */
    GeneratedStream chatter(long from, long length, int count) {
        for (int i = 0; i < count; i++) {
            add(from + random.nextLong(length), words(7));
        }
        return this;
    }

    GeneratedStream steady(int days, int perDay) {
        return chatter(0, days * DAY, days * perDay);
    }

    /** Documents at even steps. */
    GeneratedStream plant(long from, long length, int count, IntFunction<String> text) {
        for (int i = 0; i < count; i++) {
            add(from + i * length / count, text.apply(i));
        }
        return this;
    }

    /** Reports that share some words, each among words of its own. */
    GeneratedStream reports(long from, long length, int count, String shared) {
        return plant(from, length, count, i -> words(2) + " " + shared + " " + words(4));
    }

    /** Words of a vocabulary of 3,000, with about the skew of real ones. */
    String words(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> word(10 * (int) Math.pow(301, random.nextDouble()) - 10 + random.nextInt(10)))
                .collect(Collectors.joining(" "));
    }

    static String word(int number) {
        return "z" + (char) ('a' + number % 26) + "o" + (char) ('a' + number / 26 % 26) + "u"
                + (char) ('a' + number / 676);
    }

    /** In order of time. */
    List<Document> documents() {
        return documents.stream()
                .sorted(Comparator.comparingLong(Document::time))
                .toList();
    }

    TestIndex index() {
        TestIndex index = emptyIndex(2);
        documents().forEach(index::add);
        return index;
    }

    List<StorySummary> stories() {
        return stories(StoryQuery.DEFAULT);
    }

    List<StorySummary> stories(StoryQuery query) {
        return stories(new StoryScan(query, Long.MIN_VALUE), new SplitIndex(index(), 1));
    }

    static TestIndex emptyIndex(int shards) {
        return new TestIndex(shards, new IndexSettings(null, 1L << 30, 5_000, 200_000), AnalysisSettings.LATEST);
    }

    static List<StorySummary> stories(StoryScan scan, Instances instances) {
        scan.advance(instances, Long.MAX_VALUE, Deadline.NONE);
        return scan.summaries(instances, scan.stories(Window.ALL_TIME));
    }

    private void add(long time, String text) {
        documents.add(new Document("d" + documents.size(), START + time, text, List.of(), Map.of()));
    }
}
