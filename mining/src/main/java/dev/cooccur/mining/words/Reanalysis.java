package dev.cooccur.mining.words;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.shard.ShardSnapshot;
import dev.cooccur.index.shard.ShardStats;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Step;

/** How far the stored text has been analysed under the current settings: {@code done} of {@code total} documents. */
public record Reanalysis(long done, long total) {
    /** Counts on one instance, with retention judged at {@code now}. */
    public record ReanalysisStep(long now) implements Step<Reanalysis> {
        @Override
        public Reanalysis run(IndexView view, Deadline deadline) {
            Reanalysis sum = new Reanalysis(0, 0);
            for (ShardSnapshot shard : view.shards()) {
                ShardStats stats = shard.stats(now);
                // Expired documents await their purge among the stale ones, and hold up queries until it comes.
                long total = Math.max(stats.documents(), stats.staleDocuments());
                sum = sum.plus(new Reanalysis(total - stats.staleDocuments(), total));
            }
            return sum;
        }

        @Override
        public Class<Reanalysis> answerType() {
            return Reanalysis.class;
        }
    }

    public static Reanalysis of(Instances instances) {
        return instances.ask(new ReanalysisStep(System.currentTimeMillis())).stream()
                .reduce(new Reanalysis(0, 0), Reanalysis::plus);
    }

    public boolean finished() {
        return done == total;
    }

    private Reanalysis plus(Reanalysis other) {
        return new Reanalysis(done + other.done, total + other.total);
    }
}
