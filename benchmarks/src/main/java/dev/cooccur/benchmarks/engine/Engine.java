package dev.cooccur.benchmarks.engine;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.shard.IndexContext;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.shard.Shard;
import dev.cooccur.index.shard.ShardSnapshot;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.pairs.PairsStep;
import dev.cooccur.mining.top.Plan;
import dev.cooccur.mining.top.TopAnswer;
import dev.cooccur.mining.top.TopQuery;
import dev.cooccur.mining.top.TopTerms;
import dev.cooccur.stores.ShardStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.streams.state.Stores;

/**
 * The product's own shards, as a server has them in a lull after loading: whatever the merge policy made, and the last
 * documents in open segments. The store is on the heap, but no query here reads it.
 */
final class Engine {
    private static final int SHARDS = 4;
    private static final int OPEN_DOCUMENTS = 2_000;
    private static final int DOCUMENTS_PER_PUNCTUATION = 1_000;
    private static final long CACHE_BYTES = 400L << 20;

    private final IndexContext context = new IndexContext(
            IndexSettings.of(null, CACHE_BYTES), new TextAnalyzer(AnalysisSettings.DEFAULT), Runnable::run);
    private final List<ShardSnapshot> snapshots;
    private long now;

    Engine(PlainIndex index) {
        List<Shard> shards = IntStream.range(0, SHARDS)
                .mapToObj(number -> Shard.open(
                        number,
                        ShardStore.open(
                                Stores.inMemoryKeyValueStore(ShardStore.NAME).get()),
                        context,
                        now))
                .toList();
        int sealed = Math.max(0, index.times.length - OPEN_DOCUMENTS);
        add(index, shards, 0, sealed);
        now += Duration.ofSeconds(5).toMillis();
        do {
            shards.forEach(shard -> shard.maintain(now));
        } while (shards.stream().anyMatch(shard -> shard.snapshot().stats(now).rebuilding()));
        add(index, shards, sealed, index.times.length);
        snapshots = shards.stream().map(Shard::snapshot).toList();
    }

    TopAnswer answer(Question question, Plan plan) {
        Selection selection = new Selection(question.q(), question.window());
        return TopTerms.run(instances(), new TopQuery(selection, Contender.K, Measure.COUNT, 1, null, plan));
    }

    Contender with(Plan plan) {
        return question -> {
            List<Contender.Counted> top = new ArrayList<>(Contender.K);
            answer(question, plan).terms().forEach(term -> top.add(new Contender.Counted(term.term(), term.count())));
            return top;
        };
    }

    /** The sum of the terms' frequencies and of the counts of all their pairs. */
    long sumOfPairs(List<String> terms) {
        return Arrays.stream(instances()
                        .ask(new PairsStep(Window.ALL_TIME, terms))
                        .get(0)
                        .triangle())
                .sum();
    }

    /** Its segments, and the space of filters and matrices beside that of the postings. */
    String describe() {
        long postings = 0;
        long filters = 0;
        long matrices = 0;
        int sealed = 0;
        int open = 0;
        for (Slice slice : view().slices(Window.ALL_TIME)) {
            if (slice.segment() instanceof SealedSegment segment) {
                sealed++;
                postings += (long) Integer.BYTES * slice.live().info().postings();
                filters += segment.filters().sizeInBytes();
                matrices += segment.largeLists().matrix().sizeInBytes();
            } else {
                open++;
            }
        }
        return String.format(
                Locale.ROOT,
                "%d sealed and %d open segments. Filters %.1f MB, matrices %.1f MB, postings as 32-bit integers %.1f MB.",
                sealed,
                open,
                filters / 1e6,
                matrices / 1e6,
                postings / 1e6);
    }

    private void add(PlainIndex index, List<Shard> shards, int from, int to) {
        for (int i = from; i < to; i++) {
            Document document = new Document(Integer.toString(i), index.times[i], null, List.of(), Map.of());
            shards.get(i % SHARDS).add(document, index.termsOf(i), now);
            if (i % DOCUMENTS_PER_PUNCTUATION == 0) {
                shards.forEach(shard -> shard.maintain(now));
            }
        }
    }

    private IndexView view() {
        return new IndexView(context, snapshots, now);
    }

    private Instances instances() {
        return Instances.local(view(), Deadline.after(Duration.ofMinutes(1)));
    }
}
