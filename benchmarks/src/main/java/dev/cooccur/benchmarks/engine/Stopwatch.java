package dev.cooccur.benchmarks.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Times several ways to do one job. They take turns, so that a busy neighbour or a slow clock touches all alike, and
 * each is rated by the median of its turns.
 */
record Stopwatch(Duration turn) {
    private static final int WARM_UP_TURNS = 2;
    private static final int TURNS = 11;

    /** The microseconds that one pass of each takes. A pass returns a checksum, which must never change. */
    double[] time(List<LongSupplier> passes) {
        List<List<Double>> samples = new ArrayList<>();
        long[] checksums = passes.stream().mapToLong(LongSupplier::getAsLong).toArray();
        passes.forEach(pass -> samples.add(new ArrayList<>()));
        for (int round = 0; round < WARM_UP_TURNS + TURNS; round++) {
            for (int i = 0; i < passes.size(); i++) {
                samples.get(i).add(takeTurn(passes.get(i), checksums[i]));
            }
        }
        return samples.stream()
                .mapToDouble(all ->
                        all.stream().skip(WARM_UP_TURNS).sorted().toList().get(TURNS / 2))
                .toArray();
    }

    /** Times a turn's second half, since the first refills the processor's caches. A pass that outlasts it runs once. */
    private double takeTurn(LongSupplier pass, long checksum) {
        double first = repeat(pass, checksum);
        return first * 1e3 > turn.toNanos() ? first : repeat(pass, checksum);
    }

    private double repeat(LongSupplier pass, long checksum) {
        long start = System.nanoTime();
        int done = 0;
        long elapsed;
        do {
            if (pass.getAsLong() != checksum) {
                throw new IllegalStateException("an answer changed while it was being timed");
            }
            done++;
            elapsed = System.nanoTime() - start;
        } while (elapsed < turn.toNanos() / 2);
        return elapsed / 1e3 / done;
    }
}
