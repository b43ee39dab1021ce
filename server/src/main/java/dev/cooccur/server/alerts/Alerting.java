package dev.cooccur.server.alerts;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.common.Worker;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.server.api.AlertingStatus;
import dev.cooccur.server.api.Queries;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.cluster.ShardsUnavailableException;
import dev.cooccur.server.http.Admission;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Route;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Rules at work in one instance: it saves those that the operator gave, evaluates all, and serves their routes. */
public final class Alerting implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Alerting.class);
    private static final long RETRY_MILLIS = 100;
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final AlertLog log;
    private final Rules rules;
    private final Queue<Rule> unsaved;
    private final Worker worker;

    /** {@code timeout} is how long one window may take. */
    public Alerting(
            AlertLog log,
            AlertTopology topology,
            Cluster cluster,
            Rules rules,
            List<Rule> configured,
            Duration timeout,
            MeterRegistry metrics) {
        this.log = log;
        this.rules = rules;
        rules.checkConfigured(configured);
        unsaved = new ConcurrentLinkedQueue<>(configured);
        FunctionCounter.builder("cooccur.alerts.raised", topology, AlertTopology::raised)
                .description("Alerts raised")
                .register(metrics);
        FunctionCounter.builder("cooccur.alerts.left.out", topology, AlertTopology::leftOut)
                .description("New stories that raised no alert, being past their rule's limit")
                .register(metrics);
        Evaluator evaluator = new Evaluator(log, topology, cluster, timeout, metrics);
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

    public List<Route> routes(Queries queries) {
        RuleRoutes ruleRoutes = new RuleRoutes(rules, queries);
        AlertRoutes alertRoutes = new AlertRoutes(log);
        // While Kafka is away, each of these holds one of the HTTP server's threads until it gives up.
        Admission admission = new Admission("requests for rules and alerts", 8, 32);
        List<Route> routes = new ArrayList<>();
        ruleRoutes.routes().forEach(route -> routes.add(route.behind(admission, PATIENCE)));
        routes.addAll(ruleRoutes.backtests());
        routes.add(alertRoutes.history().behind(admission, PATIENCE));
        routes.add(alertRoutes.events());
        return routes;
    }

    public List<AlertingStatus.RuleState> status() {
        return log.rules().stream()
                .map(rule -> new AlertingStatus.RuleState(
                        rule.name(), log.checkpoint(rule).error()))
                .toList();
    }

    @Override
    public void close() {
        worker.close();
    }

    private boolean saveConfigured() throws InterruptedException {
        try {
            for (Rule rule = unsaved.peek(); rule != null; rule = unsaved.peek()) {
                save(rule);
                unsaved.remove();
            }
        } catch (ShardsUnavailableException notYet) {
            Thread.sleep(RETRY_MILLIS);
        }
        return isReady();
    }

    /** A refusal will not change, and must not keep the instance unready and the other rules idle for good. */
    private void save(Rule rule) throws InterruptedException {
        try {
            rules.put(rule);
        } catch (ProblemException refusal) {
            if (refusal.status() != 400) {
                throw refusal;
            }
            LOG.error("--rule {} is not saved: {}", rule.name(), refusal.detail());
        }
    }
}
