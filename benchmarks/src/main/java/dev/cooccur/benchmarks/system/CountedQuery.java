package dev.cooccur.benchmarks.system;

import com.fasterxml.jackson.databind.JsonNode;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The top 100 terms that go with one term of {@link GeneratedText}, counted by brute force while it is generated. */
final class CountedQuery {
    static final Duration WEEK = Duration.ofDays(7);

    /** Nearly all postings have a lower rank, and are counted in an array. */
    private static final int FREQUENT_RANKS = 1 << 20;

    private final int rank;
    private final boolean lastWeek;
    private final int[] frequent = new int[FREQUENT_RANKS];
    private final Int2IntOpenHashMap rare = new Int2IntOpenHashMap();

    CountedQuery(int rank, boolean lastWeek) {
        this.rank = rank;
        this.lastWeek = lastWeek;
    }

    boolean isOfLastWeek() {
        return lastWeek;
    }

    int hits() {
        return count(rank);
    }

    /** Counts the documents from number {@code from} on. */
    synchronized void add(GeneratedText text, int from, int[][] documents) {
        long start = lastWeek ? GeneratedText.end().minus(WEEK).toEpochMilli() : Long.MIN_VALUE;
        for (int i = 0; i < documents.length; i++) {
            if (text.time(from + i) >= start && holds(documents[i])) {
                for (int other : documents[i]) {
                    if (other < FREQUENT_RANKS) {
                        frequent[other]++;
                    } else {
                        rare.addTo(other, 1);
                    }
                }
            }
        }
    }

    Connection.Call call() {
        String window = lastWeek ? "&window=" + WEEK.toDays() + "d&to=" + GeneratedText.end() : "";
        return Connection.Call.get("/v1/top?k=" + Corpus.K + "&q=" + GeneratedText.term(rank) + window);
    }

    /** Throws unless an answer has exactly the right hits, terms and counts, in order. */
    void check(JsonNode answer) {
        List<String> expected = IntStream.concat(
                        IntStream.range(0, FREQUENT_RANKS), rare.keySet().intStream())
                .filter(other -> other != rank && count(other) > 0)
                .boxed()
                .sorted(Comparator.comparingInt((Integer other) -> -count(other))
                        .thenComparing(GeneratedText::term))
                .limit(Corpus.K)
                .map(other -> GeneratedText.term(other) + " " + count(other))
                .toList();
        List<String> actual = new ArrayList<>();
        answer.required("terms")
                .forEach(term -> actual.add(term.required("term").asText() + " " + term.get("count")));
        if (answer.required("hits").asInt() != hits() || !actual.equals(expected)) {
            throw new IllegalStateException("Cooccur is wrong for " + call().target());
        }
    }

    private boolean holds(int[] document) {
        for (int other : document) {
            if (other == rank) {
                return true;
            }
        }
        return false;
    }

    private int count(int other) {
        return other < FREQUENT_RANKS ? frequent[other] : rare.get(other);
    }
}
