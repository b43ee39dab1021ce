package dev.cooccur.index.shard;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.memory.MemoryBudget;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Vocabulary;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** What the shards of one instance share: analysis, the segment cache, term numbers and the threads that rebuild. */
public final class IndexContext {
    private static final int BYTES_PER_WEIGHT = 1024;

    private final IndexSettings settings;
    private final TextAnalyzer analyzer;
    private final QueryParser parser;
    private final Executor builder;
    private final Cache<SealedHandle, SealedSegment> cache;
    private final List<Consumer<Duration>> rebuildListeners = new CopyOnWriteArrayList<>();
    private final AtomicLong termsReleased = new AtomicLong();
    private final MemoryBudget memory;
    private volatile Vocabulary vocabulary = new Vocabulary();
    private volatile long lastAddedAt;

    /** Creates a context whose rebuilds run on {@code builder}. Each shard gives it at most two tasks at a time. */
    public IndexContext(IndexSettings settings, TextAnalyzer analyzer, Executor builder) {
        this.settings = settings;
        this.analyzer = analyzer;
        this.parser = new QueryParser(analyzer);
        this.builder = builder;
        this.memory = new MemoryBudget(Math.max(32 << 20, settings.cacheBytes()));
        this.cache = Caffeine.newBuilder()
                .maximumWeight(settings.cacheBytes() / BYTES_PER_WEIGHT)
                .weigher((SealedHandle handle, SealedSegment segment) ->
                        (int) (segment.sizeInBytes() / BYTES_PER_WEIGHT + 1))
                .executor(Runnable::run)
                .build();
    }

    public IndexSettings settings() {
        return settings;
    }

    public TextAnalyzer analyzer() {
        return analyzer;
    }

    public MemoryBudget memory() {
        return memory;
    }

    public QueryParser parser() {
        return parser;
    }

    /** The current shared term numbers. A query takes them once and keeps them to its end. */
    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** Reports how long each build of a segment took, on the thread that built it. */
    public void onRebuild(Consumer<Duration> listener) {
        rebuildListeners.add(listener);
    }

    public long cachedBytes() {
        return cache.policy().eviction().orElseThrow().weightedSize().orElseThrow() * BYTES_PER_WEIGHT;
    }

    Executor builder() {
        return builder;
    }

    Cache<SealedHandle, SealedSegment> cache() {
        return cache;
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

    /**
     * Notes that up to this many terms left with purged documents or a closed shard. Once that could be half of the
     * vocabulary, a new one replaces it; the cost of renumbering is thus proportional to what left.
     */
    void released(long terms) {
        if (terms > 0 && termsReleased.addAndGet(terms) * 2 > vocabulary.size()) {
            termsReleased.set(0);
            vocabulary = new Vocabulary();
        }
    }
}
