package dev.cooccur.alerting.rules;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.MemoryBudget;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.alerts.watch.Watch;
import java.time.Duration;
import java.util.Set;

/** One rule's watch, and its share of the memory budget. */
final class WatchedRule implements AutoCloseable {
    /** A watch that was dropped for lack of memory reads its history again, which is too costly to try all the time. */
    private static final Duration REST_WITHOUT_MEMORY = Duration.ofMinutes(1);

    private final Reservation memory;
    private Watch watch;
    private Set<String> muted;
    private Deadline rest = Deadline.after(Duration.ZERO);

    WatchedRule(Rule rule, Checkpoint from, Set<String> muted, MemoryBudget budget) {
        this.memory = budget.open(MemoryUse.RULES);
        this.watch = Watch.of(rule, from, muted);
        this.muted = muted;
    }

    Watch watch() {
        return watch;
    }

    boolean isResting() {
        return !rest.hasPassed();
    }

    /** Starts over from the checkpoint if the rule has been changed, or the muted terms that it heeds. */
    void update(Rule rule, Set<String> nowMuted) {
        if (!rule.equals(watch.rule()) || (rule.kind() == RuleKind.STORIES && !nowMuted.equals(muted))) {
            muted = nowMuted;
            watch = Watch.of(rule, watch.checkpoint().withError(null), muted);
            rest = Deadline.after(Duration.ZERO);
        }
    }

    /** Goes on with a turn's next watch or, if that no longer fits in the budget, rests with nothing but its checkpoint. */
    void continueWith(Watch next) {
        watch = next;
        long bytes = next.bytes();
        if (bytes <= memory.bytes()) {
            memory.resize(bytes);
        } else if (!memory.tryGrow(bytes - memory.bytes())) {
            String error = "needs more than is left of the " + (memory.limit() >> 20)
                    + " MiB that all rules share; narrow it with q, delete another, or raise COOCCUR_HEAP";
            watch = Watch.of(next.rule(), next.checkpoint().withError(error), muted);
            memory.resize(0);
            rest = Deadline.after(REST_WITHOUT_MEMORY);
        }
    }

    @Override
    public void close() {
        memory.close();
    }
}
