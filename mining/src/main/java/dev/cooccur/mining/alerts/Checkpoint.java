package dev.cooccur.mining.alerts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a rule's evaluation can resume without missing a window.
 *
 * @param cursors by shard, the first sequence number whose windows may still be owed
 * @param waiting in pairs, the first and last end of each run of windows whose time had not come
 * @param error why a window was last skipped, if one was
 */
public record Checkpoint(
        String ruleId,
        List<Long> cursors,
        List<Long> waiting,
        @Nullable String error) {

    /** Where a rule begins. */
    public static Checkpoint start(Rule rule) {
        return new Checkpoint(rule.id(), rule.start(), List.of(), null);
    }

    public Checkpoint withError(@Nullable String error) {
        return new Checkpoint(ruleId, cursors, waiting, error);
    }
}
