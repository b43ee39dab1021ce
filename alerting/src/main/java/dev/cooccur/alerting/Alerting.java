package dev.cooccur.alerting;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.alerting.rules.Evaluator;
import dev.cooccur.alerting.rules.RuleIndex;
import dev.cooccur.alerting.rules.Rules;
import dev.cooccur.alerting.view.AlertingStatus;
import dev.cooccur.alerting.webhooks.Destination;
import dev.cooccur.alerting.webhooks.Webhooks;
import dev.cooccur.common.Worker;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.SetupException;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Alerting in one instance: it saves the operator's rules and, while it owns the rules, evaluates and delivers. */
public final class Alerting implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Alerting.class);
    private static final long RETRY_MILLIS = 100;

    private final AlertLog log;
    private final RuleIndex index;
    private final Rules rules;
    private final Queue<Rule> unsaved;
    private final Webhooks webhooks;
    private final Worker worker;

    /** The pipeline must have been started with this topology. A wrong rule in the settings is a {@link SetupException}. */
    public Alerting(
            Pipeline pipeline,
            AlertLog log,
            AlertTopology topology,
            RuleIndex index,
            AlertingSettings settings,
            MeterRegistry metrics) {
        this.log = log;
        this.index = index;
        List<String> destinations =
                settings.webhooks().stream().map(Destination::name).toList();
        rules = new Rules(log, index, q -> pipeline.context().parser().parse(q), destinations);
        settings.rules().forEach(this::checkConfigured);
        unsaved = new ConcurrentLinkedQueue<>(settings.rules());
        FunctionCounter.builder("cooccur.alerts.raised", topology, AlertTopology::raised)
                .description("Alerts raised")
                .register(metrics);
        FunctionCounter.builder("cooccur.alerts.left.out", topology, AlertTopology::leftOut)
                .description("New stories that raised no alert, being past their rule's limit")
                .register(metrics);
        Evaluator evaluator =
                new Evaluator(log, topology, index, pipeline.context().memory(), settings.timeout(), metrics);
        webhooks = new Webhooks(settings.webhooks(), settings.pageUrl(), log, topology, metrics);
        worker = new Worker("cooccur-rules", () -> {
            if (saveConfigured()) {
                evaluator.step();
            }
        });
    }

    /** Whether the operator's rules are in force. A new one has to wait until every shard can be queried. */
    public boolean isReady() {
        return unsaved.isEmpty();
    }

    public Rules rules() {
        return rules;
    }

    /** The terms that no story may rest on. */
    public Set<String> muted() {
        return index.muted();
    }

    public AlertLog log() {
        return log;
    }

    public AlertingStatus status() {
        return new AlertingStatus(
                log.rules().stream()
                        .map(rule -> new AlertingStatus.RuleState(
                                rule.name(), log.checkpoint(rule).error()))
                        .toList(),
                webhooks.status());
    }

    @Override
    public void close() {
        webhooks.close();
        worker.close();
    }

    private void checkConfigured(Rule rule) {
        try {
            rules.check(rule);
        } catch (InvalidQueryException refusal) {
            throw new SetupException("--rule " + rule.name() + ": " + refusal.getMessage());
        }
    }

    private boolean saveConfigured() throws InterruptedException {
        for (Rule rule = unsaved.peek(); rule != null; rule = unsaved.peek()) {
            try {
                rules.put(rule);
            } catch (InvalidQueryException refusal) {
                // A refusal will not change, and must not keep the instance unready and the other rules idle for good.
                LOG.error("--rule {} is not saved: {}", rule.name(), refusal.getMessage());
            } catch (RuntimeException failure) {
                if (!index.isUnavailable(failure)) {
                    throw failure;
                }
                Thread.sleep(RETRY_MILLIS);
                return false;
            }
            unsaved.remove();
        }
        return true;
    }
}
