package dev.cooccur.mining.alerts;

import dev.cooccur.index.Window;
import dev.cooccur.mining.Extent;
import dev.cooccur.mining.Instances;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;

/**
 * What a rule would have raised, had it started with no memory and seen each window once, when it was complete.
 *
 * @param windows how many were evaluated
 * @param alerts newest first, each raised at the end of its window
 */
public record Backtest(long windows, List<Alert> alerts) {
    /** Evaluates the windows that end after the range's start and no later than its end. */
    public static Backtest run(Instances instances, Rule rule, Window range) {
        OptionalLong oldest = Extent.oldestTime(instances);
        OptionalLong newest = Extent.newestTime(instances);
        if (oldest.isEmpty() || newest.isEmpty()) {
            return new Backtest(0, List.of());
        }
        long first = rule.windowAfter(Math.max(range.from(), oldest.getAsLong()));
        long last = range.to() > newest.getAsLong()
                ? rule.windowAfter(newest.getAsLong())
                : rule.windowAfter(range.to()) - 1;
        Ledger ledger = new Ledger(List.of(), Ledger.Journal.NONE);
        Deque<Alert> alerts = new ArrayDeque<>();
        for (long window = first; window <= last; window++) {
            instances.deadline().check();
            long end = window * rule.every();
            for (Finding finding : Finding.of(instances, rule, end)) {
                ledger.judge(finding, end).forEach(alerts::addFirst);
            }
        }
        return new Backtest(Math.max(0, last - first + 1), List.copyOf(alerts));
    }
}
