package dev.cooccur.benchmarks.system;

import static java.nio.charset.StandardCharsets.US_ASCII;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;

/**
 * Generated documents of 100 distinct terms each, spread evenly over a year.
 *
 * <p>A term's rank exceeds r with the probability (1 + r / 100)^-1/2, which is a Zipf-Mandelbrot law with no last rank.
 * The vocabulary therefore keeps growing with the 2/3 power of the postings, as that of real text does (Heaps' law).
 *
 * @param documents how many there are in all
 */
record GeneratedText(int documents) {
    static final int TERMS_PER_DOCUMENT = 100;

    private static final int FLAT_RANKS = 100;
    private static final long END = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();
    private static final long SPAN = Duration.ofDays(365).toMillis();

    static String term(int rank) {
        return "w" + Integer.toString(rank, Character.MAX_RADIX);
    }

    static Instant end() {
        return Instant.ofEpochMilli(END);
    }

    long time(int document) {
        return END - SPAN + SPAN * document / documents;
    }

    /** The ranks of the terms of the documents {@code [from, to)}. The same range always gives the same. */
    int[][] ranks(int from, int to) {
        SplittableRandom random = new SplittableRandom(from).split();
        int[][] ranks = new int[to - from][TERMS_PER_DOCUMENT];
        IntSet seen = new IntOpenHashSet(4 * TERMS_PER_DOCUMENT);
        for (int[] document : ranks) {
            seen.clear();
            while (seen.size() < TERMS_PER_DOCUMENT) {
                double uniform = 1 - random.nextDouble();
                double rank = FLAT_RANKS * (1 / (uniform * uniform) - 1);
                if (rank < Integer.MAX_VALUE && seen.add((int) rank)) {
                    document[seen.size() - 1] = (int) rank;
                }
            }
        }
        return ranks;
    }

    /** Documents from number {@code from} on as JSON Lines. They carry terms, as the index of Lahoti's paper does. */
    byte[] json(int from, int[][] ranks) {
        StringBuilder lines = new StringBuilder(ranks.length * TERMS_PER_DOCUMENT * 8);
        for (int i = 0; i < ranks.length; i++) {
            lines.append("{\"id\":\"").append(from + i).append("\",\"time\":").append(time(from + i));
            String separator = ",\"terms\":[\"";
            for (int rank : ranks[i]) {
                lines.append(separator).append(term(rank));
                separator = "\",\"";
            }
            lines.append("\"]}\n");
        }
        return lines.toString().getBytes(US_ASCII);
    }
}
