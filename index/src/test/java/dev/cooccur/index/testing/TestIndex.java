package dev.cooccur.index.testing;

import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.shard.IndexContext;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.shard.Shard;
import dev.cooccur.index.shard.ShardSnapshot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Real shards over storage on the heap, with a clock of their own, beside the plain documents that they should hold. */
public final class TestIndex {
    /** Small segments, so that a few thousand documents go through every kind of rebuild. */
    public static final IndexSettings SMALL_SEGMENTS = new IndexSettings(null, 1L << 30, 200, 20_000);

    /** A document and its terms, for brute force to work on. */
    public record Plain(Document document, Set<String> terms) {}

    private final IndexSettings settings;
    private TextAnalyzer analyzer;
    private long generation;
    private final List<MemoryStorage> storages = new ArrayList<>();
    private final List<Shard> shards = new ArrayList<>();
    private final Map<String, Plain> plain = new LinkedHashMap<>();
    private IndexContext context;
    private long now = 1_000_000_000L;

    public TestIndex(int shardCount) {
        this(shardCount, SMALL_SEGMENTS, AnalysisSettings.DEFAULT);
    }

    public TestIndex(int shardCount, IndexSettings settings, AnalysisSettings analysis) {
        this.settings = settings;
        this.analyzer = new TextAnalyzer(analysis);
        for (int number = 0; number < shardCount; number++) {
            storages.add(new MemoryStorage());
        }
        restart();
    }

    public void add(Document document) {
        add(shardOf(document.id()), document);
    }

    /** Adds to a chosen shard, for skewed splits. The id must be new or have been in that shard. */
    public void add(int shard, Document document) {
        List<String> terms = analyzer.terms(document);
        plain.put(document.id(), new Plain(document, Set.copyOf(terms)));
        shards.get(shard).add(document, analyzer.indexTerms(document), now);
        if (plain.size() % 50 == 0) {
            maintain();
        }
    }

    public void delete(String id) {
        plain.remove(id);
        shards.get(shardOf(id)).delete(id);
    }

    /** One punctuation. A rebuild takes several. */
    public void maintain() {
        shards.forEach(shard -> shard.maintain(now));
    }

    /** Punctuates until no shard has anything left to do. */
    public void settle() {
        do {
            maintain();
        } while (snapshots().stream().anyMatch(shard -> shard.stats(now).rebuilding()));
    }

    /** Seals, merges and purges everything. */
    public void rebuild() {
        CompletableFuture<?> done =
                CompletableFuture.allOf(shards.stream().map(Shard::rebuild).toArray(CompletableFuture<?>[]::new));
        while (!done.isDone()) {
            maintain();
        }
    }

    /** Forgets the heap, in whatever state it is, and opens the storage again. */
    public void restart() {
        shards.forEach(Shard::close);
        shards.clear();
        context = new IndexContext(settings, analyzer, Runnable::run);
        context.useAnalysis(generation, analyzer);
        for (MemoryStorage storage : storages) {
            shards.add(Shard.open(shards.size(), storage, context, now));
        }
    }

    /** Changes the analysis, and returns when every document has been analysed anew. */
    public void reanalyse(AnalysisSettings analysis) {
        analyzer = new TextAnalyzer(analysis);
        context.useAnalysis(++generation, analyzer);
        plain.replaceAll((id, old) -> new Plain(old.document(), Set.copyOf(analyzer.terms(old.document()))));
        shards.forEach(Shard::analyzer);
        rebuild();
    }

    public void advanceClock(long millis) {
        now += millis;
    }

    public long now() {
        return now;
    }

    public IndexContext context() {
        return context;
    }

    public List<MemoryStorage> storages() {
        return storages;
    }

    public List<ShardSnapshot> snapshots() {
        return shards.stream().map(Shard::snapshot).toList();
    }

    public IndexView view() {
        return new IndexView(context, snapshots(), now);
    }

    /** The shards dealt out in turn to this many instances. */
    public List<IndexView> views(int instances) {
        List<ShardSnapshot> all = snapshots();
        return IntStream.range(0, instances)
                .mapToObj(instance -> all.stream()
                        .filter(shard -> shard.number() % instances == instance)
                        .toList())
                .map(owned -> new IndexView(context, owned, now))
                .toList();
    }

    /** The documents that a query over the window must count. */
    public List<Plain> documents(Window window) {
        Window current = window.notBefore(settings.horizon(now));
        return plain.values().stream()
                .filter(entry -> current.contains(entry.document().time()))
                .toList();
    }

    /** Those among them that match, found without the index. */
    public List<Plain> hits(String q, Window window) {
        NaiveMatcher matcher = new NaiveMatcher(analyzer, context.parser().parse(q));
        return documents(window).stream().filter(matcher).toList();
    }

    public int shardOf(String id) {
        return Math.floorMod(id.hashCode(), shards.size());
    }
}
