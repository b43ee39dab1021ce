package dev.cooccur.index.shard;

import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.file.Mappings;
import dev.cooccur.index.memory.MemoryBudget;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.merge.AnalysisGeneration;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.index.vocabulary.Vocabulary;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** What the shards of one instance share: analysis, the memory budget, term numbers and the threads that rebuild. */
public final class IndexContext {
    private final IndexSettings settings;
    private final Executor sealer;
    private final Executor merger;
    private final Executor assistants;
    private final MemoryBudget memory;
    private final Vocabulary vocabulary;
    private final Mappings mappings = new Mappings();
    private final AtomicInteger openShards = new AtomicInteger();
    private final List<Consumer<Duration>> rebuildListeners = new CopyOnWriteArrayList<>();
    private volatile AnalysisGeneration analysis;
    private volatile long lastAddedAt;

    /** Creates a context whose seals and merges all run on {@code builder}, and whose queries take one thread each. */
    public IndexContext(IndexSettings settings, TextAnalyzer analyzer, Executor builder) {
        this(settings, analyzer, builder, builder, task -> {});
    }

    /**
     * Creates a context for the analysis that the index was created with.
     *
     * @param sealer runs short tasks that indexing may be waiting for
     * @param merger runs long tasks. Each shard gives it at most two at a time
     * @param assistants take a share of a large query's work. They should drop a task that they cannot start at once
     */
    public IndexContext(
            IndexSettings settings, TextAnalyzer analyzer, Executor sealer, Executor merger, Executor assistants) {
        this.settings = settings;
        this.sealer = sealer;
        this.merger = merger;
        this.assistants = assistants;
        this.analysis = new AnalysisGeneration(0, analyzer);
        this.memory = new MemoryBudget(settings.budgetBytes());
        this.vocabulary = new Vocabulary(memory.open(MemoryUse.TERMS));
    }

    public IndexSettings settings() {
        return settings;
    }

    public AnalysisGeneration analysis() {
        return analysis;
    }

    /**
     * Switches to another analysis, from any thread and at any time. Each shard analyses new documents with it, and
     * rebuilds its segments of any other generation from their stored text.
     */
    public void useAnalysis(long generation, TextAnalyzer analyzer) {
        analysis = new AnalysisGeneration(generation, analyzer);
    }

    public TextAnalyzer analyzer() {
        return analysis.analyzer();
    }

    public QueryParser parser() {
        return new QueryParser(analyzer());
    }

    public MemoryBudget memory() {
        return memory;
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** The size of the segments' mapped files. The operating system decides how much of them stays in memory. */
    public long mappedBytes() {
        return mappings.mappedBytes();
    }

    /** The heap that sealed segments take, which is that of their shared term numbers. */
    public long cachedBytes() {
        return memory.usedBytes(MemoryUse.TERMS);
    }

    /** Reports how long each build of a segment took, on the thread that built it. */
    public void onRebuild(Consumer<Duration> listener) {
        rebuildListeners.add(listener);
    }

    /** Threads that may share a large query's work, or may never run the task. */
    public Executor assistants() {
        return assistants;
    }

    Executor sealer() {
        return sealer;
    }

    Executor merger() {
        return merger;
    }

    Mappings mappings() {
        return mappings;
    }

    void shardOpened() {
        openShards.incrementAndGet();
    }

    void shardClosed() {
        openShards.decrementAndGet();
    }

    /** The heap that each shard may fill with documents that are not sealed yet. */
    long unsealedBytesPerShard() {
        return memory.limitBytes(MemoryUse.OPEN_SEGMENTS) / Math.max(1, openShards.get());
    }

    /** Shards take turns under a backlog, so one that has waited a while for its next document may not be idle at all. */
    long lastAddedAt() {
        return lastAddedAt;
    }

    void added(long now) {
        if (now != lastAddedAt) {
            lastAddedAt = now;
        }
    }

    void rebuilt(Duration took) {
        rebuildListeners.forEach(listener -> listener.accept(took));
    }
}
