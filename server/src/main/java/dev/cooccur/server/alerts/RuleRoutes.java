package dev.cooccur.server.alerts;

import dev.cooccur.alerting.rules.Rules;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.util.List;
import java.util.Optional;

/** {@code /v1/rules}. */
final class RuleRoutes {
    static final String RULE = "/v1/rules/{name}";

    private final Rules rules;

    record Listing(List<RuleSettings> rules, List<String> destinations) {}

    RuleRoutes(Rules rules) {
        this.rules = rules;
    }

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
                        .answer(
                                RuleSettings.class,
                                request -> RuleSettings.of(found(request, rules.find(request.path("name"))))),
                Route.delete(RULE, "Delete a rule; its alerts stay")
                        .answer(
                                RuleSettings.class,
                                request -> RuleSettings.of(found(request, rules.delete(request.path("name"))))));
    }

    /** The rule that the request names, or a 404. */
    static Rule found(Request request, Optional<Rule> rule) {
        return rule.orElseThrow(() -> ProblemException.notFound("there is no rule '" + request.path("name") + "'"));
    }

    private RuleSettings put(Request request) throws InterruptedException {
        Rule rule = request.body(RuleSettings.class).toRule(request.path("name"));
        if (rules.put(rule)) {
            request.status(201);
        }
        return RuleSettings.of(rule);
    }
}
