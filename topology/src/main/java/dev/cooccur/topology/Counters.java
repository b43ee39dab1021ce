package dev.cooccur.topology;

import dev.cooccur.stores.BoundedRocksDb;
import java.util.concurrent.atomic.LongAdder;

/** The running totals behind {@link PipelineStats}. */
final class Counters {
    final LongAdder indexed = new LongAdder();
    final LongAdder deleted = new LongAdder();
    final LongAdder rejected = new LongAdder();
    final LongAdder restored = new LongAdder();
    final LongAdder restarts = new LongAdder();

    PipelineStats read(String state) {
        return new PipelineStats(
                state,
                indexed.sum(),
                deleted.sum(),
                rejected.sum(),
                restored.sum(),
                restarts.sum(),
                BoundedRocksDb.usedBytes());
    }
}
