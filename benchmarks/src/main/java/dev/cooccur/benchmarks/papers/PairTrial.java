package dev.cooccur.benchmarks.papers;

import dev.cooccur.sets.approximate.UpperBound;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntBinaryOperator;

/** Counts, bounds or estimates the overlap of each pair of sets in a workload. */
final class PairTrial implements Trial {
    private enum Promise {
        EXACT,
        UPPER_BOUND,
        ESTIMATE
    }

    private final Workload workload;
    private final IntBinaryOperator counter;
    private final Promise promise;
    private final String note;

    private PairTrial(Workload workload, IntBinaryOperator counter, Promise promise, String note) {
        this.workload = workload;
        this.counter = counter;
        this.promise = promise;
        this.note = note;
    }

    static Trial exact(Workload workload, IntBinaryOperator counter, String note) {
        return new PairTrial(workload, counter, Promise.EXACT, note);
    }

    static Trial estimate(Workload workload, IntBinaryOperator counter) {
        return new PairTrial(workload, counter, Promise.ESTIMATE, "");
    }

    static <S> Trial bound(Workload workload, UpperBound<S> method) {
        List<S> sets = Arrays.stream(workload.sets()).map(method::prepare).toList();
        return new PairTrial(workload, (i, j) -> method.bound(sets.get(i), sets.get(j)), Promise.UPPER_BOUND, "");
    }

    /** Describes the memory of an index as a multiple of its sets' as 32-bit integers. */
    static String space(Workload workload, long bytes) {
        return String.format(Locale.ROOT, "space %.2f", (double) bytes / workload.plainBytes());
    }

    @Override
    public long run() {
        long sum = 0;
        for (int[] pair : workload.queries()) {
            sum += counter.applyAsInt(pair[0], pair[1]);
        }
        return sum;
    }

    @Override
    public Verified verify() {
        long sum = 0;
        double trueSum = 0;
        long error = 0;
        for (int query = 0; query < workload.queries().length; query++) {
            int[] pair = workload.queries()[query];
            int truth = workload.answers()[query][0];
            int answer = counter.applyAsInt(pair[0], pair[1]);
            int least = promise == Promise.ESTIMATE ? 0 : truth;
            int smaller = Math.min(workload.sets()[pair[0]].length, workload.sets()[pair[1]].length);
            if (answer < least || answer > (promise == Promise.EXACT ? truth : smaller)) {
                throw new IllegalStateException(
                        "sets " + Arrays.toString(pair) + " share " + truth + " values, but the answer was " + answer);
            }
            sum += answer;
            trueSum += truth;
            error += Math.abs(answer - truth);
        }
        return new Verified(
                sum,
                switch (promise) {
                    case EXACT -> note;
                    case UPPER_BOUND -> String.format(Locale.ROOT, "ratio %.1f", sum / trueSum);
                    case ESTIMATE -> String.format(Locale.ROOT, "error %.0f%%", 100 * error / trueSum);
                });
    }
}
