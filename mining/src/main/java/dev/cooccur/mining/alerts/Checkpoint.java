package dev.cooccur.mining.alerts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a rule's evaluation can resume without missing a window.
 *
 * @param cursors by shard, the first sequence number whose windows may still be owed
 * @param waiting in pairs, the first and last end of each run of windows whose time had not come
 * @param error why a window was last skipped, or the rule cannot be evaluated
 * @param analysis identifies the analysis under which the rule was last evaluated; null before its first evaluation
 * @param reanalysed the cursors at the latest change of analysis, or none
 */
public record Checkpoint(
        String ruleId,
        List<Long> cursors,
        List<Long> waiting,
        @Nullable String error,
        @Nullable Long analysis,
        List<Long> reanalysed) {

    /** Where a rule begins. */
    public static Checkpoint start(Rule rule) {
        return new Checkpoint(rule.id(), rule.start(), List.of(), null, null, List.of());
    }

    public Checkpoint withError(@Nullable String error) {
        return new Checkpoint(ruleId, cursors, waiting, error, analysis, reanalysed);
    }

    public Checkpoint movedTo(List<Long> cursors, List<Long> waiting) {
        return new Checkpoint(ruleId, cursors, waiting, error, analysis, reanalysed);
    }

    /** Notes the analysis that the index has now, and where the rule stood if that is a change. */
    public Checkpoint under(long current) {
        boolean changed = analysis != null && analysis != current;
        return new Checkpoint(ruleId, cursors, waiting, error, current, changed ? cursors : reanalysed);
    }
}
