package dev.cooccur.server.alerts;

import dev.cooccur.alerting.rules.RuleIndex;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.mining.Instances;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.cluster.ShardsUnavailableException;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Lets rules read the shards of every instance. */
public record ClusterRuleIndex(Cluster cluster, Supplier<Set<String>> mutedTerms) implements RuleIndex {
    @Override
    public <R> R query(Deadline deadline, Function<Instances, R> query) {
        return cluster.query(deadline, false, query).answer();
    }

    @Override
    public boolean isUnavailable(RuntimeException failure) {
        return failure instanceof ShardsUnavailableException || failure instanceof StaleSnapshotException;
    }

    @Override
    public Set<String> muted() {
        return mutedTerms.get();
    }
}
