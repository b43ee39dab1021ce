package dev.cooccur.server.alerts;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.mining.alerts.ArrivalsStep;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.topology.SetupException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

/** Makes, changes and deletes rules. Each call sees what any instance did before it. */
public final class Rules {
    /** Every rule is looked at several times a second, by one thread. */
    private static final int MOST_RULES = 1_000;

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final AlertLog log;
    private final Cluster cluster;
    private final QueryParser parser;
    private final List<String> destinations;

    public Rules(AlertLog log, Cluster cluster, QueryParser parser, List<String> destinations) {
        this.log = log;
        this.cluster = cluster;
        this.parser = parser;
        this.destinations = destinations;
    }

    /** Checks rules that the operator gave, and throws a {@link SetupException} for the first that is wrong. */
    public void checkConfigured(List<Rule> configured) {
        for (Rule rule : configured) {
            try {
                check(rule);
            } catch (ProblemException | InvalidQueryException refusal) {
                throw new SetupException("--rule " + rule.name() + ": " + refusal.getMessage());
            }
        }
    }

    List<String> destinations() {
        return destinations;
    }

    List<Rule> all() throws InterruptedException {
        log.catchUpWithRules();
        return log.rules();
    }

    Rule get(String name) throws InterruptedException {
        log.catchUpWithRules();
        return known(name);
    }

    /** The rule as this instance has last heard of it. */
    Rule known(String name) {
        return log.rule(name).orElseThrow(() -> ProblemException.notFound("there is no rule '" + name + "'"));
    }

    /** Saves a rule, and returns whether it is new. A new one sees every document that is sent after this returns. */
    boolean put(Rule rule) throws InterruptedException {
        check(rule);
        log.catchUpWithRules();
        Rule old = log.rule(rule.name()).orElse(null);
        if (old == null && log.rules().size() >= MOST_RULES) {
            throw ProblemException.badRequest("there are " + MOST_RULES + " rules already, which is the limit");
        }
        Rule saved = old != null
                ? rule.withOrigin(old.id(), old.start())
                : rule.withOrigin(
                        UUID.randomUUID().toString(),
                        cluster.query(Deadline.after(PATIENCE), false, ArrivalsStep::present)
                                .answer());
        if (!saved.equals(old)) {
            log.save(saved);
        }
        return old == null;
    }

    Rule delete(String name) throws InterruptedException {
        Rule rule = get(name);
        log.delete(name);
        return rule;
    }

    void check(Rule rule) {
        parser.parse(rule.query().q());
        for (String destination : rule.destinations()) {
            if (!destinations.contains(destination)) {
                throw ProblemException.badRequest("unknown destination '" + destination + "'; "
                        + (destinations.isEmpty()
                                ? "the server was started without any --webhook NAME=URL"
                                : "the known ones are " + String.join(", ", destinations)));
            }
        }
    }
}
