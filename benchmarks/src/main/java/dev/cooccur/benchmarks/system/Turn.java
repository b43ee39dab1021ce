package dev.cooccur.benchmarks.system;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Some calls to one server, timed in short turns with others so that a change in the machine's speed meets them all. */
final class Turn {
    /** Several, so that a disturbance cannot spoil them all. Many more would outlast the minute that a segment stays open. */
    private static final int ROUNDS = 3;

    private static final Duration LENGTH = Duration.ofMillis(250);

    private final int port;
    private final List<Connection.Call> calls;
    private final List<DoubleArrayList> samples;

    Turn(int port, List<Connection.Call> calls) {
        this.port = port;
        this.calls = calls;
        samples = Stream.generate(DoubleArrayList::new).limit(calls.size()).toList();
    }

    /** Goes round once to get warm, and then to measure. */
    static void takeAll(List<Turn> turns) throws IOException {
        for (Turn turn : turns) {
            turn.take();
            turn.samples.forEach(DoubleArrayList::clear);
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (Turn turn : turns) {
                turn.take();
            }
        }
    }

    List<Connection.Call> calls() {
        return calls;
    }

    /** The mean over the calls of their median milliseconds. */
    double millis() {
        return samples.stream()
                .mapToDouble(ofCall -> Timing.percentile(ofCall, 0.5))
                .average()
                .orElseThrow();
    }

    private void take() throws IOException {
        try (Connection connection = new Connection(port)) {
            // The first call of a connection also pays for accepting it.
            connection.send(calls.get(calls.size() - 1));
            long end = System.nanoTime() + LENGTH.toNanos();
            do {
                for (int i = 0; i < calls.size(); i++) {
                    long start = System.nanoTime();
                    connection.send(calls.get(i));
                    samples.get(i).add(Timing.millisSince(start));
                }
            } while (System.nanoTime() < end);
        }
    }
}
