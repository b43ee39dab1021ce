package dev.cooccur.server.alerts;

import dev.cooccur.alerting.Alerting;
import dev.cooccur.mining.stories.StoryScans;
import dev.cooccur.server.api.Queries;
import dev.cooccur.server.http.Admission;
import dev.cooccur.server.http.Route;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** All the routes of rules and alerts. */
public final class AlertingRoutes {
    private static final Duration QUEUE_TIMEOUT = Duration.ofSeconds(5);

    private AlertingRoutes() {}

    /** Backtests are admitted as {@code queries}, and those of stories share the {@code scans} of {@code /v1/stories}. */
    public static List<Route> of(Alerting alerting, Queries queries, StoryScans scans) {
        AlertRoutes alerts = new AlertRoutes(alerting.log());
        // While Kafka is away, each of these holds one of the HTTP server's threads until it gives up.
        Admission admission = new Admission("requests for rules and alerts", 8, 32);
        List<Route> routes = new ArrayList<>(new BacktestRoutes(alerting, queries, scans).routes());
        // Before /v1/alerts/{id}, which would match its path too.
        routes.add(alerts.events());
        Stream.concat(new RuleRoutes(alerting.rules()).routes().stream(), alerts.routes().stream())
                .forEach(route -> routes.add(route.behind(admission, QUEUE_TIMEOUT)));
        return routes;
    }
}
