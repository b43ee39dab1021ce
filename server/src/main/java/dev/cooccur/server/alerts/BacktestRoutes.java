package dev.cooccur.server.alerts;

import dev.cooccur.alerting.Alerting;
import dev.cooccur.alerting.log.TrackedAlert;
import dev.cooccur.alerting.view.AlertView;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertStatus;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.alerts.watch.Backtest;
import dev.cooccur.mining.stories.StoryScans;
import dev.cooccur.server.api.Queries;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.util.List;
import java.util.Objects;

/** The alerts that a rule, saved or not, would have raised. */
final class BacktestRoutes {
    /** The name that an unsaved rule has in a backtest, unless its body gives one. */
    private static final String DRAFT = "draft";

    private final Alerting alerting;
    private final Queries queries;
    private final StoryScans scans;

    record Tested(long windows, List<AlertView> alerts) {}

    BacktestRoutes(Alerting alerting, Queries queries, StoryScans scans) {
        this.alerting = alerting;
        this.queries = queries;
        this.scans = scans;
    }

    List<Route> routes() {
        return List.of(
                queries.route(
                        Route.get(RuleRoutes.RULE + "/backtest", "The alerts that a rule would have raised"),
                        Tested.class,
                        (request, instances, range) -> test(saved(request), instances, range)),
                queries.route(
                        Route.post("/v1/backtest", "The alerts that an unsaved rule would have raised")
                                .takes(RuleSettings.class),
                        Tested.class,
                        (request, instances, range) -> test(draft(request), instances, range)));
    }

    private Rule saved(Request request) {
        try {
            return RuleRoutes.found(request, alerting.rules().find(request.path("name")));
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw ProblemException.unavailable("the server is stopping");
        }
    }

    private Rule draft(Request request) {
        RuleSettings settings = request.body(RuleSettings.class);
        Rule rule = settings.toRule(Objects.requireNonNullElse(settings.name(), DRAFT));
        alerting.rules().check(rule);
        return rule;
    }

    private Tested test(Rule rule, Instances instances, Window range) {
        // Another id keeps these alerts from being taken for real ones.
        Backtest backtest = run(rule.withOrigin("backtest " + rule.name(), List.of()), instances, range);
        return new Tested(
                backtest.windows(),
                backtest.alerts().stream()
                        .map(alert -> AlertView.of(new TrackedAlert(
                                alert,
                                backtest.ongoing().contains(alert.id()) ? AlertState.ONGOING : AlertState.ENDED,
                                AlertStatus.OPEN)))
                        .toList());
    }

    private Backtest run(Rule rule, Instances instances, Window range) {
        long now = System.currentTimeMillis();
        if (!(rule instanceof DetectorRule detecting)) {
            return Backtest.ofPairs(instances, (PairsRule) rule, range, now);
        }
        return rule.kind() == RuleKind.VOLUME
                ? Backtest.ofVolume(instances, detecting, range, now)
                : scans.read(
                        instances,
                        detecting.storyQuery(alerting.muted()),
                        range,
                        scan -> Backtest.ofStories(instances, detecting, scan, range, now));
    }
}
