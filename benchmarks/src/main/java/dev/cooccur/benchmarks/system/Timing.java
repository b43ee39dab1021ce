package dev.cooccur.benchmarks.system;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The ways in which requests are timed. */
final class Timing {
    private Timing() {}

    @FunctionalInterface
    interface Task {
        void run() throws IOException;
    }

    static double secondsSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e9;
    }

    static double millisSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e6;
    }

    static void sleepUntil(long nanos) {
        for (long left; (left = nanos - System.nanoTime()) > 0; ) {
            LockSupport.parkNanos(left);
        }
    }

    /** The smallest value that this share of the values does not exceed. */
    static double percentile(DoubleArrayList values, double share) {
        double[] sorted = values.toDoubleArray();
        Arrays.sort(sorted);
        return sorted[(int) Math.ceil(share * sorted.length) - 1];
    }

    /** The mean milliseconds of the calls, each sent once. */
    static double once(ServerProcess server, List<Connection.Call> calls) throws IOException {
        try (Connection connection = server.connect()) {
            long start = System.nanoTime();
            for (Connection.Call call : calls) {
                connection.send(call);
            }
            return millisSince(start) / calls.size();
        }
    }

    /** Sends the calls in turn, again and again, and returns how many were answered. */
    static long repeat(ServerProcess server, List<Connection.Call> calls, Duration time) throws IOException {
        long answered = 0;
        try (Connection connection = server.connect()) {
            for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end; answered++) {
                connection.send(calls.get((int) (answered % calls.size())));
            }
        }
        return answered;
    }

    /** Each group gets the same time, so the cheap ones are sent often enough to compile the way through HTTP. */
    static void warm(ServerProcess server, List<List<Connection.Call>> groups, Duration time) throws IOException {
        int rounds = 2;
        for (int turn = 0; turn < rounds * groups.size(); turn++) {
            repeat(server, groups.get(turn % groups.size()), time.dividedBy((long) rounds * groups.size()));
        }
    }

    /** For each group, the mean over its calls of their median milliseconds. The groups take turns. */
    static double[] latencies(ServerProcess server, List<List<Connection.Call>> groups) throws IOException {
        List<Turn> turns =
                groups.stream().map(calls -> new Turn(server.port(), calls)).toList();
        Turn.takeAll(turns);
        return turns.stream().mapToDouble(Turn::millis).toArray();
    }

    /** Runs a task on several threads at once. It fails if any of them does. */
    static void inParallel(int threads, Task task) throws IOException {
        join(Stream.generate(() -> start(task)).limit(threads).toList());
    }

    static CompletableFuture<Void> start(Task task) {
        Runnable unchecked = () -> {
            try {
                task.run();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        };
        return CompletableFuture.runAsync(unchecked, work -> new Thread(work).start());
    }

    private static void join(List<CompletableFuture<Void>> tasks) {
        CompletableFuture.allOf(tasks.toArray(CompletableFuture[]::new)).join();
    }
}
