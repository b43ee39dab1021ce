package dev.cooccur.alerting.rules;

import dev.cooccur.index.Deadline;
import dev.cooccur.mining.Instances;
import java.util.Set;
import java.util.function.Function;

/** The whole index, as rules read it. */
public interface RuleIndex {
    /** Runs a query on one snapshot of every shard. It may be run again on newer ones. */
    <R> R query(Deadline deadline, Function<Instances, R> query);

    /** Whether a query's failure means only that some shard cannot be read yet. */
    boolean isUnavailable(RuntimeException failure);

    /** The terms that no story may rest on. */
    Set<String> muted();
}
