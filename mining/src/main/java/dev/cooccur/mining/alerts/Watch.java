package dev.cooccur.mining.alerts;

import dev.cooccur.common.Backoff;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.QueryTimeoutException;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.alerts.ArrivalsStep.Arrivals;
import dev.cooccur.mining.emerging.EmergingQuery;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Follows the index for one rule, and evaluates the windows that new documents fall into.
 *
 * <p>A document's first window is due at once, full or not, so a stream that goes quiet loses nothing. Its later
 * windows are due as soon as the stream has reached them, which for a late document is at once too. Due windows are
 * swept from old to new, so that a story is met where it begins.
 */
public final class Watch {
    /** A window that runs out of time may have met a busy moment; one that does so this often is too large. */
    private static final int TIMEOUTS_BEFORE_SKIPPING = 3;

    /** All rules share a thread. One that held it until its time ran out rests this long, doubling while that goes on. */
    private static final Backoff RESTS = new Backoff(Duration.ofSeconds(15), Duration.ofMinutes(16));

    private final Rule rule;
    private final Runs due = new Runs();
    private final Runs waiting = new Runs();
    private List<Long> cursors;
    private Checkpoint checkpoint;
    private long sweep = Long.MIN_VALUE;
    private int timeouts;
    private int restsInARow;
    private long restsUntil = Long.MIN_VALUE;

    /**
     * The outcome of a turn.
     *
     * @param next the watch to go on with, once the findings are safe
     * @param windows how many were evaluated
     * @param skipped how many of those failed for good
     */
    public record Turn(Watch next, List<Finding> findings, int windows, int skipped) {}

    public Watch(Rule rule, Checkpoint from) {
        this.rule = rule;
        this.cursors = from.cursors();
        this.checkpoint = from;
        // By time and not by number, since `every` may have changed.
        Runs.forEach(
                from.waiting(), (first, last) -> waiting.add(rule.windowAfter(first - 1), rule.windowAfter(last - 1)));
    }

    public Rule rule() {
        return rule;
    }

    /** The latest point at which nothing was due. */
    public Checkpoint checkpoint() {
        return checkpoint;
    }

    /** Takes in what has arrived, and evaluates due windows for about as long as allowed. This watch stays as it is. */
    public Turn turn(Instances instances, long now, Duration allowance) {
        if (now < restsUntil) {
            return new Turn(this, List.of(), 0, 0);
        }
        Watch next = new Watch(rule, new Checkpoint(rule.id(), cursors, waiting.bounds(rule.every()), null));
        due.forEach(next.due::add);
        next.checkpoint = checkpoint;
        next.sweep = sweep;
        next.timeouts = timeouts;
        next.restsInARow = restsInARow;
        return next.work(instances, now, Deadline.after(allowance));
    }

    private Turn work(Instances instances, long now, Deadline slice) {
        long began = System.nanoTime();
        takeArrivals(instances, now);
        List<Finding> findings = new ArrayList<>();
        int windows = 0;
        int skipped = 0;
        for (boolean last = false; !due.isEmpty() && !last; windows++) {
            last = windows > 0 && slice.remaining().isZero();
            // The present does not wait for a backlog of the past, unless a story could run from there into it.
            long present = rule.windowAfter(now);
            boolean outOfTurn = last && due.contains(present) && !due.contains(present - 2);
            long window = outOfTurn ? present : due.nextAround(sweep);
            try {
                findings.addAll(Finding.of(instances, rule, window * rule.every()));
                restsInARow = 0;
            } catch (InvalidQueryException | QueryTimeoutException failure) {
                if (failure instanceof QueryTimeoutException) {
                    restFrom(now + Duration.ofNanos(System.nanoTime() - began).toMillis());
                    if (++timeouts < TIMEOUTS_BEFORE_SKIPPING) {
                        sweep = window;
                        break;
                    }
                }
                checkpoint = checkpoint.withError("skipped the window that ends at "
                        + Instant.ofEpochMilli(window * rule.every()) + ": " + failure.getMessage());
                skipped++;
                last = true;
            }
            timeouts = 0;
            due.remove(window);
            sweep = outOfTurn ? sweep : window + 1;
        }
        if (due.isEmpty()) {
            sweep = Long.MIN_VALUE;
            checkpoint = new Checkpoint(rule.id(), cursors, waiting.bounds(rule.every()), checkpoint.error());
        }
        return new Turn(this, findings, windows, skipped);
    }

    private void restFrom(long time) {
        restsUntil = time + RESTS.after(++restsInARow).toMillis();
    }

    private void takeArrivals(Instances instances, long now) {
        List<Arrivals> arrivals = instances.ask(new ArrivalsStep(cursors, rule.every()));
        cursors = ArrivalsStep.cursors(arrivals);
        long newest = arrivals.stream().mapToLong(Arrivals::newestTime).max().orElseThrow();
        long reached = rule.windowAfter(Math.min(newest, now));
        EmergingQuery query = rule.query();
        for (Arrivals instance : arrivals) {
            Runs.forEach(instance.runs(), (first, last) -> {
                long latestTime = (last + 1) * rule.every() - 1;
                due.add(first + 1, last + 1);
                waiting.add(first + 1, Math.max(last + 1, rule.windowAfter(latestTime + query.window()) - 1));
                // The newest documents may have come first, and found no baseline to be compared with.
                if (first < reached && latestTime + query.window() + query.baseline() >= reached * rule.every()) {
                    due.add(reached, reached);
                }
                for (long start : instance.formerStarts()) {
                    if (first * rule.every() < start) {
                        reviseAfter(start, Math.min(latestTime, start), reached);
                    }
                }
            });
        }
        waiting.moveUpTo(reached, due);
    }

    /**
     * The windows at the start of the index lacked the baseline that documents up to {@code time} now give them. Doing
     * this for every late document would let a trickle of them keep a whole baseline's windows due.
     */
    private void reviseAfter(long start, long time, long reached) {
        long first = rule.windowAfter(start);
        long last = Math.min(
                reached,
                rule.windowAfter(time + rule.query().window() + rule.query().baseline()) - 1);
        if (first <= last) {
            due.add(first, last);
        }
    }
}
