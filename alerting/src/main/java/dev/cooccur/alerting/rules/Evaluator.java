package dev.cooccur.alerting.rules;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.common.Worker;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.MemoryBudget;
import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.mining.alerts.RuleEvent;
import dev.cooccur.mining.alerts.watch.Watch;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the rules turns while this instance owns them, and sends what they find to the topology.
 *
 * <p>A checkpoint is saved only after Kafka has the findings before it. Whoever resumes from it may evaluate some
 * windows again, but misses none.
 */
public final class Evaluator implements Worker.Task {
    private static final Logger LOG = LoggerFactory.getLogger(Evaluator.class);

    /** With the topology's commit interval, this is most of the time from a document to its alert. */
    private static final Duration TICK = Duration.ofMillis(250);

    /** A rule with a backlog gives way to the others after this long. */
    private static final Duration TURN = Duration.ofMillis(400);

    /** Rest is as long as work, to leave half of this core to indexing and queries, but never longer than this. */
    private static final Duration LONGEST_REST = Duration.ofSeconds(1);

    private static final Duration CHECKPOINT_PAUSE = Duration.ofSeconds(5);

    private final AlertLog log;
    private final AlertTopology topology;
    private final RuleIndex index;
    private final MemoryBudget memory;
    private final Duration timeout;
    private final Timer turns;
    private final Counter windows;
    private final Counter skipped;
    private final Map<String, WatchedRule> watched = new HashMap<>();
    private Deadline nextCheckpoint = Deadline.after(CHECKPOINT_PAUSE);
    private long assignment;
    private long nextRule;

    /** {@code timeout} is how long one evaluation may take. */
    public Evaluator(
            AlertLog log,
            AlertTopology topology,
            RuleIndex index,
            MemoryBudget memory,
            Duration timeout,
            MeterRegistry metrics) {
        this.log = log;
        this.topology = topology;
        this.index = index;
        this.memory = memory;
        this.timeout = timeout;
        turns = Timer.builder("cooccur.rule.turn")
                .description("Time that a rule spent on the windows that were due")
                .register(metrics);
        windows = Counter.builder("cooccur.rule.windows")
                .description("Windows evaluated for rules")
                .register(metrics);
        skipped = Counter.builder("cooccur.rule.skipped")
                .description("Windows that were too large to evaluate")
                .register(metrics);
    }

    @Override
    public void step() throws InterruptedException {
        long start = System.nanoTime();
        if (ownsRules()) {
            try {
                evaluate();
            } catch (RuntimeException failure) {
                if (!index.isUnavailable(failure)) {
                    throw failure;
                }
                LOG.debug("Rules wait for shards", failure);
            }
        }
        long worked = System.nanoTime() - start;
        TimeUnit.NANOSECONDS.sleep(Math.max(TICK.toNanos(), Math.min(worked, LONGEST_REST.toNanos())));
    }

    private boolean ownsRules() throws InterruptedException {
        long current = topology.assignment();
        if (current != assignment) {
            keepOnly(Set.of());
            if (current != 0) {
                log.catchUpWithProgress();
            }
            assignment = current;
        }
        return current != 0;
    }

    private void evaluate() throws InterruptedException {
        // Read before the rules, so that a rule that is made in between does not pass for a deleted one.
        Set<String> withOngoingAlerts = Set.copyOf(topology.nextEnds().keySet());
        List<Rule> rules = log.rules();
        Set<String> ids = rules.stream().map(Rule::id).collect(Collectors.toSet());
        keepOnly(ids);
        for (String id : withOngoingAlerts) {
            if (!ids.contains(id)) {
                log.submit(id, List.of(new RuleEvent.Watermark(id, Long.MAX_VALUE)));
            }
        }
        boolean saving = nextCheckpoint.hasPassed();
        if (saving) {
            nextCheckpoint = Deadline.after(CHECKPOINT_PAUSE);
        }
        Set<String> muted = index.muted();
        for (int taken = 0; taken < rules.size(); taken++) {
            // Going on from where a failure ended the last round keeps one rule's trouble from starving those after it.
            Rule rule = rules.get(Math.floorMod(nextRule++, rules.size()));
            WatchedRule current = watched.computeIfAbsent(
                    rule.id(), first -> new WatchedRule(rule, log.checkpoint(rule), muted, memory));
            current.update(rule, muted);
            if (!current.isResting()) {
                takeTurn(current);
            }
            Checkpoint reached = current.watch().checkpoint();
            if (saving && !reached.equals(log.checkpoint(rule))) {
                log.saveCheckpoint(rule.name(), reached);
            }
        }
    }

    private void keepOnly(Set<String> ids) {
        watched.forEach((id, rule) -> {
            if (!ids.contains(id)) {
                rule.close();
            }
        });
        watched.keySet().retainAll(ids);
    }

    private void takeTurn(WatchedRule current) throws InterruptedException {
        long start = System.nanoTime();
        Watch watch = current.watch();
        Watch.Turn turn = index.query(
                Deadline.after(timeout.plus(TURN)),
                instances -> watch.turn(instances, System.currentTimeMillis(), TURN));
        if (turn.windows() > 0) {
            turns.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
            windows.increment(turn.windows());
            skipped.increment(turn.skipped());
        }
        Rule rule = watch.rule();
        List<RuleEvent> events = new ArrayList<>(turn.events());
        Long nextEnd = topology.nextEnds().get(rule.id());
        if (nextEnd != null && turn.watermark().orElse(Long.MIN_VALUE) >= nextEnd) {
            events.add(new RuleEvent.Watermark(rule.id(), turn.watermark().getAsLong()));
        }
        log.submit(rule.name(), events);
        current.continueWith(turn.next());
        String error = current.watch().checkpoint().error();
        if (error != null && !error.equals(watch.checkpoint().error())) {
            LOG.warn("Rule {} {}", rule.name(), error);
        }
    }
}
