package dev.cooccur.index.shard;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.IntConsumer;

/** Store writes that wait their turn, so that no punctuation holds up documents or outlasts its transaction. */
final class WriteQueue {
    /** One slice is 8 chunks or about 4,000 deletions: some tens of milliseconds. */
    private static final int SLICE_BYTES = 2 * 1024 * 1024;

    /** What a small write costs, in the bytes of a large one. */
    static final int SMALL_WRITE_BYTES = 512;

    private final Queue<Batch> batches = new ArrayDeque<>();
    private int doneOfFirst;

    private record Batch(int writes, int bytesEach, IntConsumer write) {}

    /** Queues {@code write} for each index below {@code writes}. */
    void add(int writes, int bytesEach, IntConsumer write) {
        if (writes > 0) {
            batches.add(new Batch(writes, bytesEach, write));
        }
    }

    void add(int bytes, Runnable write) {
        add(1, bytes, index -> write.run());
    }

    /** Queues a write that ends its slice, so that a snapshot can be published before the next write. */
    void addLastOfSlice(Runnable write) {
        add(SLICE_BYTES, write);
    }

    boolean isEmpty() {
        return batches.isEmpty();
    }

    void runSlice() {
        for (int spent = 0; spent < SLICE_BYTES && !batches.isEmpty(); ) {
            Batch batch = batches.element();
            batch.write().accept(doneOfFirst++);
            spent += batch.bytesEach();
            if (doneOfFirst == batch.writes()) {
                batches.remove();
                doneOfFirst = 0;
            }
        }
    }
}
