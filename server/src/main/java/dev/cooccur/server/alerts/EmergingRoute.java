package dev.cooccur.server.alerts;

import dev.cooccur.alerting.view.PairsStoryView;
import dev.cooccur.index.Times;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Emerging;
import dev.cooccur.mining.emerging.EmergingAnswer;
import dev.cooccur.mining.emerging.EmergingQuery;
import dev.cooccur.mining.emerging.Thresholds;
import dev.cooccur.server.api.Queries;
import dev.cooccur.server.api.Windows;
import dev.cooccur.server.http.Arguments;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.time.Duration;
import java.util.List;

/** {@code GET /v1/emerging}: the pairs that have just begun to appear together. Rules take the same settings. */
public final class EmergingRoute {
    static final int MOST_LISTED = 1_000;

    private static final Parameter<Duration> WINDOW = Parameter.duration(
                    "window", "The length of the period to search, counted back from `to`.")
            .orElse("1d");
    private static final Parameter<Duration> BASELINE = Parameter.duration(
                    "baseline", "The length of the period to compare with, which ends where the window starts.")
            .orElse("7d");
    private static final Parameter<String> WITH = Parameter.text("with", "Keep only the pairs that hold this term.");
    private static final Parameter<Integer> MIN_COUNT = Parameter.integer(
                    "min_count", 1, Integer.MAX_VALUE, "The documents of the window that a pair needs.")
            .orElse(String.valueOf(Thresholds.DEFAULT.minCount()));
    private static final Parameter<Double> MIN_RATIO = Parameter.number(
                    "min_ratio", 0, "How many times its share of the baseline a pair's share of the window must be.")
            .orElse(String.valueOf(Thresholds.DEFAULT.minRatio()));
    private static final Parameter<Double> MIN_SCORE = Parameter.number(
                    "min_score", 0, "The log-likelihood ratio, G², that a pair needs.")
            .orElse(String.valueOf(Thresholds.DEFAULT.minScore()));
    private static final Parameter<Integer> LIMIT =
            Parameter.integer("limit", 1, MOST_LISTED, "How many stories.").orElse("10");
    private static final Parameter<Integer> MAX_PAIRS = Parameter.integer(
                    "max_pairs", 1, MOST_LISTED, "How many pairs each story lists.")
            .orElse("20");

    /** What makes an {@link EmergingQuery}. */
    static final List<Parameter<?>> SETTINGS =
            List.of(WINDOW, BASELINE, Queries.Q, WITH, MIN_COUNT, MIN_RATIO, MIN_SCORE, LIMIT, MAX_PAIRS);

    record Stories(
            String from, String to, long documents, long baselineDocuments, int total, List<PairsStoryView> stories) {}

    private EmergingRoute() {}

    public static Route route(Queries queries) {
        return queries.routeWithoutWindow(
                Route.get("/v1/emerging", "The pairs of terms that have just begun to appear together")
                        .with(SETTINGS)
                        .with(Windows.FROM, Windows.TO),
                Stories.class,
                EmergingRoute::answer);
    }

    static EmergingQuery query(Arguments arguments) {
        return query(arguments, arguments.get(WINDOW).toMillis());
    }

    private static EmergingQuery query(Arguments arguments, long window) {
        return new EmergingQuery(
                window,
                arguments.get(BASELINE).toMillis(),
                arguments.find(Queries.Q).filter(q -> !q.isBlank()).orElse(null),
                arguments
                        .find(WITH)
                        .map(String::strip)
                        .filter(with -> !with.isEmpty())
                        .orElse(null),
                new Thresholds(arguments.get(MIN_COUNT), arguments.get(MIN_RATIO), arguments.get(MIN_SCORE)),
                arguments.get(LIMIT),
                arguments.get(MAX_PAIRS));
    }

    private static Stories answer(Request request, Instances instances) {
        Arguments arguments = request.arguments();
        long to = Windows.end(arguments, instances);
        EmergingQuery query = request.find(Windows.FROM)
                .map(from -> query(arguments, length(arguments, from, to)))
                .orElseGet(() -> query(arguments));
        EmergingAnswer answer = Emerging.run(instances, query, to);
        Comparison comparison = answer.comparison();
        return new Stories(
                Times.format(comparison.from()),
                Times.format(comparison.to()),
                comparison.documents(),
                comparison.baselineDocuments(),
                answer.total(),
                answer.stories().stream().map(PairsStoryView::of).toList());
    }

    private static long length(Arguments arguments, long from, long to) {
        if (arguments.given().containsKey(WINDOW.name())) {
            throw ProblemException.badRequest("give from or window, not both: window counts back from to");
        }
        if (from > to) {
            throw ProblemException.badRequest(
                    "from (" + Times.format(from) + ") is after to (" + Times.format(to) + ")");
        }
        return to - from;
    }
}
