package dev.cooccur.server.alerts;

import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.alerts.Backtest;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.server.api.Queries;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.util.List;
import java.util.Objects;

/** {@code /v1/rules} and backtests. */
final class RuleRoutes {
    private static final String RULE = "/v1/rules/{name}";

    /** The name that an unsaved rule has in a backtest, unless its body gives one. */
    private static final String DRAFT = "draft";

    private final Rules rules;
    private final Queries queries;

    record Listing(List<RuleSettings> rules, List<String> destinations) {}

    record Tested(long windows, List<AlertView> alerts) {}

    RuleRoutes(Rules rules, Queries queries) {
        this.rules = rules;
        this.queries = queries;
    }

    /** Those that wait for Kafka. */
    List<Route> routes() {
        return List.of(
                Route.get("/v1/rules", "All rules, and the destinations that they may name")
                        .answer(
                                Listing.class,
                                request -> new Listing(
                                        rules.all().stream()
                                                .map(RuleSettings::of)
                                                .toList(),
                                        rules.destinations())),
                Route.put(RULE, "Make or replace a rule")
                        .takes(RuleSettings.class)
                        .answer(RuleSettings.class, this::put),
                Route.get(RULE, "A rule")
                        .answer(RuleSettings.class, request -> RuleSettings.of(rules.get(request.path("name")))),
                Route.delete(RULE, "Delete a rule; its alerts stay")
                        .answer(RuleSettings.class, request -> RuleSettings.of(rules.delete(request.path("name")))));
    }

    /** Those that are admitted as queries. */
    List<Route> backtests() {
        return List.of(
                queries.route(
                        Route.get(RULE + "/backtest", "The alerts that a rule would have raised"),
                        Tested.class,
                        (request, instances, range) -> test(saved(request), instances, range)),
                queries.route(
                        Route.post("/v1/backtest", "The alerts that an unsaved rule would have raised")
                                .takes(RuleSettings.class),
                        Tested.class,
                        (request, instances, range) -> test(draft(request), instances, range)));
    }

    private RuleSettings put(Request request) throws InterruptedException {
        Rule rule = request.body(RuleSettings.class).toRule(request.path("name"));
        if (rules.put(rule)) {
            request.status(201);
        }
        return RuleSettings.of(rule);
    }

    private Rule saved(Request request) {
        try {
            return rules.get(request.path("name"));
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw ProblemException.unavailable("the server is stopping");
        }
    }

    private Rule draft(Request request) {
        RuleSettings settings = request.body(RuleSettings.class);
        Rule rule = settings.toRule(Objects.requireNonNullElse(settings.name(), DRAFT));
        rules.check(rule);
        return rule;
    }

    private static Tested test(Rule rule, Instances instances, Window range) {
        // Another id keeps these alerts from being taken for real ones.
        Backtest backtest = Backtest.run(instances, rule.withOrigin("backtest " + rule.name(), List.of()), range);
        return new Tested(
                backtest.windows(),
                backtest.alerts().stream().map(AlertView::of).toList());
    }
}
