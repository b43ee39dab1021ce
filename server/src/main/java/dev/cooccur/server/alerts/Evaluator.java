package dev.cooccur.server.alerts;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.common.Worker;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.mining.alerts.Watch;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.cluster.ShardsUnavailableException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
final class Evaluator implements Worker.Task {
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
    private final Cluster cluster;
    private final Duration timeout;
    private final Timer turns;
    private final Counter windows;
    private final Counter skipped;
    private final Map<String, Watch> watches = new HashMap<>();
    private final Map<String, List<Object>> lastFound = new HashMap<>();
    private Deadline nextCheckpoint = Deadline.after(CHECKPOINT_PAUSE);
    private long tenure;
    private long nextRule;

    Evaluator(AlertLog log, AlertTopology topology, Cluster cluster, Duration timeout, MeterRegistry metrics) {
        this.log = log;
        this.topology = topology;
        this.cluster = cluster;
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
            } catch (ShardsUnavailableException | StaleSnapshotException moving) {
                LOG.debug("Rules wait for shards", moving);
            }
        }
        long worked = System.nanoTime() - start;
        TimeUnit.NANOSECONDS.sleep(Math.max(TICK.toNanos(), Math.min(worked, LONGEST_REST.toNanos())));
    }

    private boolean ownsRules() throws InterruptedException {
        long current = topology.tenure();
        if (current != tenure) {
            watches.clear();
            lastFound.clear();
            if (current != 0) {
                log.catchUpWithProgress();
            }
            tenure = current;
        }
        return current != 0;
    }

    private void evaluate() throws InterruptedException {
        List<Rule> rules = log.rules();
        Set<String> ids = rules.stream().map(Rule::id).collect(Collectors.toSet());
        watches.keySet().retainAll(ids);
        lastFound.keySet().retainAll(ids);
        boolean saving = nextCheckpoint.remaining().isZero();
        if (saving) {
            nextCheckpoint = Deadline.after(CHECKPOINT_PAUSE);
        }
        for (int turns = 0; turns < rules.size(); turns++) {
            // Going on from where a failure ended the last round keeps one rule's trouble from starving those after it.
            Rule rule = rules.get(Math.floorMod(nextRule++, rules.size()));
            Checkpoint reached = takeTurn(watchOf(rule));
            if (saving && !reached.equals(log.checkpoint(rule))) {
                log.saveCheckpoint(rule.name(), reached);
            }
        }
    }

    private Watch watchOf(Rule rule) {
        Watch watch = watches.get(rule.id());
        if (watch == null) {
            return new Watch(rule, log.checkpoint(rule));
        }
        return watch.rule().equals(rule)
                ? watch
                : new Watch(rule, watch.checkpoint().withError(null));
    }

    private Checkpoint takeTurn(Watch watch) throws InterruptedException {
        long start = System.nanoTime();
        Watch.Turn turn = cluster.query(
                        Deadline.after(timeout.plus(TURN)),
                        false,
                        instances -> watch.turn(instances, System.currentTimeMillis(), TURN))
                .answer();
        Rule rule = watch.rule();
        if (turn.windows() > 0) {
            turns.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
            windows.increment(turn.windows());
            submit(rule, turn.findings());
        }
        Checkpoint reached = turn.next().checkpoint();
        if (turn.skipped() > 0) {
            skipped.increment(turn.skipped());
            if (!Objects.equals(reached.error(), watch.checkpoint().error())) {
                LOG.warn("Rule {} {}", rule.name(), reached.error());
            }
        }
        watches.put(rule.id(), turn.next());
        return reached;
    }

    /** While a window fills, most turns find just what the last one did. Those are not sent again. */
    private void submit(Rule rule, List<Finding> findings) throws InterruptedException {
        List<Object> found = new ArrayList<>();
        for (Finding finding : findings) {
            found.add(finding.comparison().to());
            finding.sightings().forEach(sighting -> found.add(Set.copyOf(sighting.keys())));
        }
        if (!found.equals(lastFound.get(rule.id()))) {
            log.submit(findings);
            lastFound.put(rule.id(), found);
        }
    }
}
