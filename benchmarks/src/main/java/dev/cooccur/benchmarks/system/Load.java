package dev.cooccur.benchmarks.system;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A timed load, from the first request until every document can be queried.
 *
 * @param cpuSeconds what the server spent meanwhile, on all its threads
 */
record Load(long documents, double seconds, double cpuSeconds) {
    /** One to a few MB, the size that OpenSearch recommends starting from. */
    private static final int BATCH_DOCUMENTS = 5_000;

    private static final int SENDERS = 4;

    /** Too few for a lull to seal them. */
    private static final int LAST_DOCUMENTS = 2_000;

    @FunctionalInterface
    interface Batches {
        Connection.Call of(int from, int to);
    }

    /** Loads a corpus into an empty system, and leaves it at rest. Requests are written out before the clock starts. */
    static Load of(Contestant system, Corpus corpus) throws IOException {
        int timed = corpus.size() - Math.min(LAST_DOCUMENTS, corpus.size() / 2);
        List<Connection.Call> written = new ArrayList<>();
        for (int from = 0; from < timed; from += BATCH_DOCUMENTS) {
            written.add(system.batch(corpus, from, Math.min(timed, from + BATCH_DOCUMENTS)));
        }
        Load load = of(system, 0, timed, (from, to) -> written.get(from / BATCH_DOCUMENTS));
        system.finish(system.batch(corpus, timed, corpus.size()), corpus.size());
        return load;
    }

    /** Adds documents to a system that holds {@code before} of them. */
    static Load of(Contestant system, long before, int documents, Batches batches) throws IOException {
        AtomicInteger next = new AtomicInteger();
        double cpuBefore = system.server().cpuSeconds();
        long start = System.nanoTime();
        Timing.inParallel(SENDERS, () -> {
            for (int from; (from = next.getAndAdd(BATCH_DOCUMENTS)) < documents; ) {
                system.checkReceipt(
                        system.server().call(batches.of(from, Math.min(documents, from + BATCH_DOCUMENTS))));
            }
        });
        system.awaitQueryable(before + documents);
        return new Load(documents, Timing.secondsSince(start), system.server().cpuSeconds() - cpuBefore);
    }

    double rate() {
        return (double) documents / seconds;
    }
}
