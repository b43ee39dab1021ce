package dev.cooccur.mining.alerts.watch;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.QueryTimeoutException;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.alerts.RuleEvent;
import dev.cooccur.mining.alerts.watch.ArrivalsStep.Arrivals;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Criteria;
import dev.cooccur.mining.emerging.EmergingQuery;
import dev.cooccur.mining.emerging.Story;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Follows the index for a {@link PairsRule}, and evaluates the windows that new documents fall into.
 *
 * <p>A document's first window is due at once, full or not, so a stream that goes quiet loses nothing. Its later
 * windows are due as soon as the stream has reached them, which for a late document is at once too. Due windows are
 * swept from old to new, so that a story is met where it begins.
 */
final class PairsWatch implements Watch {
    /** A window that runs out of time may have met a busy moment; one that does so this often is too large. */
    private static final int TIMEOUTS_BEFORE_SKIPPING = 3;

    private final PairsRule rule;
    private final Runs due = new Runs();
    private final Runs waiting = new Runs();
    private List<Long> cursors;
    private Checkpoint checkpoint;
    private long sweep = Long.MIN_VALUE;
    private int timeouts;
    private Rest rest = Rest.NONE;
    private StreamTime time = StreamTime.UNKNOWN;
    private List<Sighted> lastFound = List.of();

    /** A story in a window, without its counts. */
    private record Sighted(long end, Set<Long> keys) {}

    PairsWatch(PairsRule rule, Checkpoint from) {
        this.rule = rule;
        this.cursors = from.cursors();
        this.checkpoint = from;
        // By time and not by number, since `every` may have changed.
        Runs.forEach(
                from.waiting(), (first, last) -> waiting.add(rule.windowAfter(first - 1), rule.windowAfter(last - 1)));
    }

    @Override
    public PairsRule rule() {
        return rule;
    }

    @Override
    public Checkpoint checkpoint() {
        return checkpoint;
    }

    @Override
    public long bytes() {
        return 0;
    }

    @Override
    public Turn turn(Instances instances, long now, Duration allowance) {
        if (now < rest.until()) {
            return Turn.idle(this);
        }
        PairsWatch next = new PairsWatch(rule, checkpoint.movedTo(cursors, waiting.bounds(rule.every())));
        due.forEach(next.due::add);
        next.checkpoint = checkpoint;
        next.sweep = sweep;
        next.timeouts = timeouts;
        next.rest = rest;
        next.time = time;
        next.lastFound = lastFound;
        return next.work(instances, now, Deadline.after(allowance));
    }

    private Turn work(Instances instances, long now, Deadline slice) {
        long began = System.nanoTime();
        takeArrivals(instances, now);
        List<Finding> findings = new ArrayList<>();
        List<RuleEvent> events = new ArrayList<>();
        int windows = 0;
        int skipped = 0;
        for (boolean last = false; !due.isEmpty() && !last; windows++) {
            last = windows > 0 && slice.remaining().isZero();
            // A turn ends with the present window, ahead of any backlog, unless a story could run from there into it.
            long present = rule.windowAfter(now);
            boolean outOfTurn = last && due.contains(present) && !due.contains(present - 2);
            long window = outOfTurn ? present : due.nextAround(sweep);
            try {
                for (Finding finding : Finding.of(instances, rule, window * rule.every())) {
                    knownBeforeReanalysis(instances, finding).ifPresent(events::add);
                    events.add(finding);
                    findings.add(finding);
                }
                rest = Rest.NONE;
            } catch (InvalidQueryException | QueryTimeoutException failure) {
                if (failure instanceof QueryTimeoutException) {
                    rest = rest.afterFailureAt(
                            now + Duration.ofNanos(System.nanoTime() - began).toMillis());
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
            due.remove(window, window);
            sweep = outOfTurn ? sweep : window + 1;
        }
        if (due.isEmpty()) {
            sweep = Long.MIN_VALUE;
            checkpoint = checkpoint.movedTo(cursors, waiting.bounds(rule.every()));
        }
        OptionalLong watermark = due.isEmpty() ? OptionalLong.of(time.at(now)) : OptionalLong.empty();
        return new Turn(this, repeatsLastTurn(findings) ? List.of() : events, windows, skipped, watermark);
    }

    /** While a window fills, most turns find just the pairs that the last one did. */
    private boolean repeatsLastTurn(List<Finding> findings) {
        List<Sighted> found = findings.stream()
                .flatMap(finding -> finding.sightings().stream()
                        .map(sighting -> new Sighted(finding.comparison().to(), Set.copyOf(sighting.keys()))))
                .toList();
        boolean repeats = found.isEmpty() || found.equals(lastFound);
        lastFound = repeats ? lastFound : found;
        return repeats;
    }

    /**
     * A new analysis gives old stories new pairs, by which the ledger would not know them. A story is old if its
     * strongest pair emerges from the documents alone that the rule had seen before the change.
     */
    private Optional<RuleEvent> knownBeforeReanalysis(Instances instances, Finding finding) {
        if (checkpoint.reanalysed().isEmpty()) {
            return Optional.empty();
        }
        Comparison periods = finding.comparison();
        List<Story.Pair> strongest = finding.sightings().stream()
                .map(sighting -> sighting.story().pairs().get(0))
                .toList();
        List<Selection> selections = strongest.stream()
                .map(pair -> new Selection(pair.query(rule.q()), new Window(periods.from(), periods.to())))
                .toList();
        List<EarlyHitsStep.EarlyHits> hits =
                new EarlyHitsStep(selections, checkpoint.reanalysed(), 0).merged(instances);
        Criteria criteria = new Criteria(rule.query().thresholds(), periods.documents(), periods.baselineDocuments());
        List<Finding.Sighting> known = IntStream.range(0, hits.size())
                .filter(place -> criteria.surges(
                        Math.min(hits.get(place).before(), strongest.get(place).count()),
                        strongest.get(place).baselineCount()))
                .mapToObj(finding.sightings()::get)
                .toList();
        return known.isEmpty() ? Optional.empty() : Optional.of(new RuleEvent.Known(new Finding(rule, periods, known)));
    }

    private void takeArrivals(Instances instances, long now) {
        List<Arrivals> arrivals = instances.ask(new ArrivalsStep(cursors, rule.every()));
        cursors = ArrivalsStep.cursors(arrivals);
        time = time.after(arrivals, now);
        long reached = rule.windowAfter(Math.min(time.newest(), now));
        Checkpoint before = checkpoint;
        checkpoint = checkpoint.under(arrivals.get(0).analysis());
        if (before.analysis() != null && !checkpoint.equals(before) && time.hasDocuments()) {
            // The ledger must learn the new pairs of the stories that are going on before their documents leave the
            // window.
            due.add(reached, reached);
        }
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
     * The windows at the start of the index lacked the baseline that documents up to {@code latest} now give them. Doing
     * this for every late document would let a trickle of them keep a whole baseline's windows due.
     */
    private void reviseAfter(long start, long latest, long reached) {
        long first = rule.windowAfter(start);
        long last = Math.min(
                reached,
                rule.windowAfter(latest + rule.query().window() + rule.query().baseline()) - 1);
        if (first <= last) {
            due.add(first, last);
        }
    }
}
