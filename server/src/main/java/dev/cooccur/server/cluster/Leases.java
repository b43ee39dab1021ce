package dev.cooccur.server.cluster;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.Scheduler;
import com.github.benmanes.caffeine.cache.Ticker;
import dev.cooccur.index.StaleSnapshotException;
import java.time.Duration;
import java.util.List;

/**
 * Snapshots that this instance keeps for queries that others run, so that all rounds of one query read the same
 * documents. A lease ends when it is released or its query's time is up, so a caller that dies pins nothing for long.
 */
final class Leases<T> {
    private final int limit;
    private final Cache<String, Lease<T>> open;

    private record Lease<T>(T snapshots, Duration lifetime) {}

    Leases(int limit, Ticker ticker) {
        this.limit = limit;
        this.open = Caffeine.newBuilder()
                .ticker(ticker)
                .executor(Runnable::run)
                .scheduler(Scheduler.systemScheduler())
                .expireAfter(Expiry.creating((String id, Lease<T> lease) -> lease.lifetime()))
                .build();
    }

    synchronized void grant(String id, T snapshots, Duration lifetime) {
        if (size() >= limit) {
            throw new ClusterException(
                    ClusterException.Reason.OVERLOADED, "too many queries from other instances; the limit is " + limit);
        }
        open.put(id, new Lease<>(snapshots, lifetime));
    }

    T get(String id) {
        Lease<T> lease = open.getIfPresent(id);
        if (lease == null) {
            throw new StaleSnapshotException("an instance no longer holds the snapshot that the query began on");
        }
        return lease.snapshots();
    }

    void release(List<String> ids) {
        open.invalidateAll(ids);
    }

    long size() {
        open.cleanUp();
        return open.estimatedSize();
    }
}
