package dev.cooccur.server.api;

import dev.cooccur.index.TermFilter;
import dev.cooccur.index.Times;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Extent;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.compare.Contrast;
import dev.cooccur.mining.top.Plan;
import dev.cooccur.mining.top.TopQuery;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code GET /v1/compare}: the terms that set one selection apart from another. */
public final class CompareRoute {
    private static final Parameter<String> AGAINST_Q =
            Parameter.text("against_q", "Selects the documents to compare with; `*` is all. By default `q`.");
    private static final Parameter<Long> AGAINST_FROM = Parameter.time(
            "against_from",
            "The first time in their window. With neither end given, it is the same window if there is an `against_q`,"
                    + " and else the equally long one just before.");
    private static final Parameter<Windows.End> AGAINST_TO = Parameter.of(
            "against_to",
            Windows::parseEnd,
            "The first time after their window: an instant, a date, `now` or `latest`.");
    private static final Parameter<Integer> K =
            Parameter.integer("k", 1, TopQuery.MAX_K, "How many terms.").orElse("10");
    private static final Parameter<Integer> MIN_COUNT = Parameter.integer(
                    "min_count", 1, Integer.MAX_VALUE, "Leave out terms in fewer hits.")
            .orElse("3");

    /** The ends of the other window are null where it is open. */
    record Compared(
            long documents,
            long hits,
            long againstHits,
            @Nullable String againstFrom,
            @Nullable String againstTo,
            List<Contrast.Term> terms) {}

    private CompareRoute() {}

    public static Route route(Queries queries) {
        return queries.route(
                Route.get("/v1/compare", "The terms that set one selection of documents apart from another")
                        .with(Queries.Q, AGAINST_Q, AGAINST_FROM, AGAINST_TO, K, MIN_COUNT, TopRoute.FIELD)
                        .with(TermFilters.PARAMETERS),
                Compared.class,
                (request, instances, window) -> answer(request, instances, window, queries.termFilter(request)));
    }

    private static Compared answer(Request request, Instances instances, Window window, TermFilter filter) {
        Optional<String> q = request.find(Queries.Q);
        TopQuery query = new TopQuery(
                new Selection(q.orElse(null), window),
                request.get(K),
                Measure.COUNT,
                request.get(MIN_COUNT),
                request.find(TopRoute.FIELD).orElse(null),
                Plan.AUTO,
                filter);
        Window other = otherWindow(request, instances, window);
        Selection against = new Selection(request.find(AGAINST_Q).or(() -> q).orElse(null), other);
        Contrast contrast = Contrast.of(instances, query, against);
        return new Compared(
                contrast.documents(),
                contrast.hits(),
                contrast.againstHits(),
                other.from() == Long.MIN_VALUE ? null : Times.format(other.from()),
                other.to() == Long.MAX_VALUE ? null : Times.format(other.to()),
                contrast.terms());
    }

    private static Window otherWindow(Request request, Instances instances, Window window) {
        Optional<Long> from = request.find(AGAINST_FROM);
        Optional<Long> to = request.find(AGAINST_TO).map(end -> end.resolve(instances));
        if (from.isEmpty() && to.isEmpty()) {
            return request.find(AGAINST_Q).isPresent() ? window : periodBefore(window, instances);
        }
        Window given = new Window(from.orElse(Long.MIN_VALUE), to.orElse(Long.MAX_VALUE));
        if (given.from() > given.to()) {
            throw ProblemException.badRequest("against_from (" + Times.format(given.from()) + ") is after against_to ("
                    + Times.format(given.to()) + ")");
        }
        return given;
    }

    /** A window with no end is as long as its documents reach. */
    private static Window periodBefore(Window window, Instances instances) {
        if (window.from() == Long.MIN_VALUE) {
            throw ProblemException.badRequest("there is nothing to compare with: give against_q for other documents,"
                    + " or window or from for the period before");
        }
        long end = window.to() == Long.MAX_VALUE ? Extent.newestTime(instances).orElse(window.from()) + 1 : window.to();
        return new Window(window.from() - Math.max(0, end - window.from()), window.from());
    }
}
