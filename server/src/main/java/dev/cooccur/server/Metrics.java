package dev.cooccur.server;

import dev.cooccur.index.memory.MemoryBudget;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.shard.ShardStats;
import dev.cooccur.server.api.DiskGuard;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.topology.LocalShard;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.runtime.PipelineStats;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * The meters of the pipeline and the process. Each describes this instance alone, and none reads RocksDB or calls
 * Kafka, so a scrape is safe while shards move. Routes register their own meters.
 */
final class Metrics {
    private final MeterRegistry registry;
    private final Pipeline pipeline;

    private Metrics(MeterRegistry registry, Pipeline pipeline) {
        this.registry = registry;
        this.pipeline = pipeline;
    }

    static void register(MeterRegistry registry, Pipeline pipeline, Cluster cluster, DiskGuard disk) {
        Metrics metrics = new Metrics(registry, pipeline);
        metrics.addStream();
        metrics.addIndex();
        metrics.addMemory();
        metrics.gauge("leases", "Snapshots held for other instances' queries", cluster::leases);
        metrics.gauge("disk.free.bytes", "Free space on the disk of the data folder", disk::freeBytes);
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        new FileDescriptorMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
    }

    private void addStream() {
        counter("documents.indexed", "Documents indexed", PipelineStats::indexed);
        counter("documents.deleted", "Deletions applied", PipelineStats::deleted);
        counter("records.rejected", "Records sent to the topic of rejections", PipelineStats::rejected);
        counter("records.restored", "Changelog records read to restore shards", PipelineStats::restored);
        counter("standby.records", "Changelog records copied into the standbys here", PipelineStats::standbyUpdates);
        counter("thread.restarts", "Stream threads replaced after a failure", PipelineStats::threadRestarts);
        gauge("lag", "Records in Kafka that the shards here have not indexed", () -> sum(LocalShard::lag));
    }

    private void addIndex() {
        gauge(
                "shards",
                "Shards that can be queried here",
                () -> pipeline.localShards().size());
        gauge(
                "documents",
                "Documents in the shards here",
                () -> sum(shard -> stats(shard).documents()));
        gauge(
                "segments",
                "Sealed segments in the shards here",
                () -> sum(shard -> stats(shard).segments()));
        gauge(
                "cache.bytes",
                "Heap taken by sealed segments: their shared term numbers",
                pipeline.context()::cachedBytes);
        gauge(
                "store.memory.bytes",
                "Memory outside the heap for RocksDB",
                () -> pipeline.stats().storeMemoryBytes());
        Timer rebuilds = Timer.builder("cooccur.rebuild")
                .description("Time to build a segment with its filters and matrix")
                .register(registry);
        pipeline.context().onRebuild(rebuilds::record);
    }

    private void addMemory() {
        MemoryBudget memory = pipeline.context().memory();
        gauge("memory.budget.bytes", "Heap that open segments, builds, queries and rules may take", memory::totalBytes);
        for (MemoryUse use : MemoryUse.values()) {
            Gauge.builder("cooccur.memory.used.bytes", () -> memory.usedBytes(use))
                    .description("The part of the memory budget that is reserved")
                    .tag("use", use.name().toLowerCase(Locale.ROOT))
                    .register(registry);
        }
        gauge("memory.waiting", "Builds and queries that wait for memory", memory::waiting);
        FunctionCounter.builder("cooccur.memory.refusals", memory, source -> (double) source.refusals())
                .description("Queries refused for lack of memory")
                .register(registry);
        gauge("mapped.bytes", "Segment files that are mapped, outside the heap", pipeline.context()::mappedBytes);
    }

    private void counter(String name, String description, ToLongFunction<PipelineStats> count) {
        FunctionCounter.builder("cooccur." + name, pipeline, source -> (double) count.applyAsLong(source.stats()))
                .description(description)
                .register(registry);
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder("cooccur." + name, value).description(description).register(registry);
    }

    private long sum(ToLongFunction<LocalShard> value) {
        return pipeline.localShards().stream().mapToLong(value).sum();
    }

    private static ShardStats stats(LocalShard shard) {
        return shard.snapshot().stats(System.currentTimeMillis());
    }
}
