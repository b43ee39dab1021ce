package dev.cooccur.benchmarks.papers;

import java.util.Arrays;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Takuma and Yanagisawa's Algorithm 1. Lists are visited from the longest, until one is too short to rank. A query is a
 * set of hits, and an answer is the best terms, each followed by its count; ties go to the more frequent term.
 */
final class TopTermsTrial implements Trial {
    static final int K = 100;

    /** Prepares a query's hits, within the timed part, and then counts or bounds their overlap with any term. */
    interface Counter {
        IntUnaryOperator forHits(int[] hits);
    }

    private final Workload workload;
    private final Counter exact;
    private final @Nullable Counter bounds;

    // Of the lists visited after the first K: those that had a filter, those that it ruled out, and all.
    private long bounded;
    private long skipped;
    private long visited;

    TopTermsTrial(Workload workload, Counter exact, @Nullable Counter bounds) {
        this.workload = workload;
        this.exact = exact;
        this.bounds = bounds;
    }

    @Override
    public long run() {
        long checksum = 0;
        for (int[] hits : workload.queries()) {
            checksum += Arrays.hashCode(top(hits));
        }
        return checksum;
    }

    @Override
    public Verified verify() {
        long checksum = 0;
        for (int query = 0; query < workload.queries().length; query++) {
            int[] answer = top(workload.queries()[query]);
            int wrong = Arrays.mismatch(answer, workload.answers()[query]);
            if (wrong >= 0) {
                throw new IllegalStateException("query " + query + " is wrong at rank " + (wrong / 2 + 1));
            }
            checksum += Arrays.hashCode(answer);
        }
        String note = String.format(
                Locale.ROOT,
                "skips %.0f%%, %.0f%%",
                100.0 * skipped / Math.max(1, visited),
                100.0 * skipped / Math.max(1, bounded));
        return new Verified(checksum, bounds == null ? "" : note);
    }

    private int[] top(int[] hits) {
        int[][] lists = workload.sets();
        IntUnaryOperator counter = exact.forHits(hits);
        IntUnaryOperator bounder = bounds == null ? null : bounds.forHits(hits);
        PriorityQueue<Long> best = new PriorityQueue<>();
        int toBeat = -1;
        for (int term = 0; term < lists.length && lists[term].length > toBeat; term++) {
            if (bounder != null && term >= K && isRuledOut(bounder.applyAsInt(term), toBeat)) {
                continue;
            }
            int count = counter.applyAsInt(term);
            if (count > toBeat) {
                best.add(((long) count << 32) | (Integer.MAX_VALUE - term));
                if (best.size() > K) {
                    best.remove();
                }
                toBeat = best.size() < K ? -1 : (int) (best.element() >>> 32);
            }
        }
        int[] answer = new int[2 * best.size()];
        for (int at = answer.length - 2; at >= 0; at -= 2) {
            long entry = best.remove();
            answer[at] = Integer.MAX_VALUE - (int) entry;
            answer[at + 1] = (int) (entry >>> 32);
        }
        return answer;
    }

    private boolean isRuledOut(int bound, int toBeat) {
        visited++;
        bounded += bound == Integer.MAX_VALUE ? 0 : 1;
        skipped += bound <= toBeat ? 1 : 0;
        return bound <= toBeat;
    }
}
