package dev.cooccur.topology.runtime;

import dev.cooccur.stores.BoundedRocksDb;
import java.util.concurrent.atomic.LongAdder;

/** The running totals behind {@link PipelineStats}. */
public final class Counters {
    public final LongAdder indexed = new LongAdder();
    public final LongAdder deleted = new LongAdder();
    public final LongAdder rejected = new LongAdder();
    final LongAdder restored = new LongAdder();
    final LongAdder standbyUpdates = new LongAdder();
    final LongAdder restarts = new LongAdder();

    public PipelineStats read(String state) {
        return new PipelineStats(
                state,
                indexed.sum(),
                deleted.sum(),
                rejected.sum(),
                restored.sum(),
                standbyUpdates.sum(),
                restarts.sum(),
                BoundedRocksDb.usedBytes());
    }
}
