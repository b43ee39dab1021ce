package dev.cooccur.index.shard;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.testing.MemoryStorage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** One shard whose storage, folder and threads a test chooses. Its clock stands at 0. */
record OneShard(IndexContext context, Shard shard) {
    static IndexContext context(IndexSettings settings, Executor builder) {
        return new IndexContext(settings, new TextAnalyzer(AnalysisSettings.DEFAULT), builder);
    }

    static OneShard open(MemoryStorage storage, Path folder, IndexContext context) {
        return new OneShard(context, Shard.open(0, storage, folder, context, 0));
    }

    void add(String id, long time, String text) {
        Document document = new Document(id, time, text, List.of(), Map.of());
        shard.add(document, shard.analyzer().indexTerms(document), 0);
    }

    void rebuild() {
        for (CompletableFuture<Void> done = shard.rebuild(); !done.isDone(); ) {
            shard.maintain(0);
        }
    }

    void settle() {
        do {
            shard.maintain(0);
        } while (stats().rebuilding());
    }

    ShardStats stats() {
        return shard.snapshot().stats(0);
    }

    /** The ids of the hits, by sequence number. */
    Map<Long, String> search(String q) {
        IndexView view = new IndexView(context, List.of(shard.snapshot()), 0);
        Map<Long, String> ids = new TreeMap<>();
        for (Slice slice : view.slices(Window.ALL_TIME)) {
            DocList hits = slice.match(view.parse(q), Deadline.NONE).list();
            for (int i = 0; i < hits.size(); i++) {
                ids.put(
                        slice.live().sequence(hits.get(i)),
                        slice.document(hits.get(i)).id());
            }
        }
        return ids;
    }
}
