package dev.cooccur.server.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.cooccur.index.TermFilter;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.top.Explain;
import dev.cooccur.mining.top.Plan;
import dev.cooccur.mining.top.RankedTerm;
import dev.cooccur.mining.top.TopAnswer;
import dev.cooccur.mining.top.TopQuery;
import dev.cooccur.mining.top.TopTerms;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code GET /v1/top}: the terms that go with a query. */
public final class TopRoute {
    private static final Parameter<Integer> K =
            Parameter.integer("k", 1, 10_000, "How many terms.").orElse("10");
    static final Parameter<Measure> BY = Parameter.choice(
                    "by", Measure.class, "What to rank by. Anything but `count` needs `q`.")
            .orElse("count");
    static final Parameter<Integer> MIN_COUNT = Parameter.integer(
            "min_count", 1, Integer.MAX_VALUE, "Leave out rarer terms. By default 1 for `count` and 3 for a score.");
    static final Parameter<String> FIELD =
            Parameter.text("field", "Rank this field's values in place of words and terms.");
    private static final Parameter<Plan> PLAN = Parameter.choice(
                    "plan", Plan.class, "Force a way of counting. All give the same answer.")
            .orElse("auto");
    private static final Parameter<Boolean> EXPLAIN = Parameter.flag("explain", "Report how the terms were counted.");

    private final Queries queries;
    private final Counter bounded;
    private final Counter skipped;

    record Top(
            long documents,
            long hits,
            List<RankedTerm> terms,
            @JsonInclude(Include.NON_NULL) @Nullable Explain explain) {}

    private TopRoute(Queries queries, MeterRegistry metrics) {
        this.queries = queries;
        bounded = Counter.builder("cooccur.filter.bounded")
                .description("Upper bounds computed from cardinality filters for top terms")
                .register(metrics);
        skipped = Counter.builder("cooccur.filter.skipped")
                .description("Exact intersections that those bounds saved")
                .register(metrics);
    }

    public static Route route(Queries queries, MeterRegistry metrics) {
        return queries.route(
                Route.get("/v1/top", "The terms that appear most with a query")
                        .with(Queries.Q, K, BY, MIN_COUNT, FIELD, PLAN, EXPLAIN)
                        .with(TermFilters.PARAMETERS),
                Top.class,
                new TopRoute(queries, metrics)::answer);
    }

    /** The ranking that a request's {@code q}, {@code by}, {@code min_count} and {@code field} ask for. */
    static TopQuery query(Request request, Window window, int k, Plan plan, TermFilter filter) {
        Measure by = request.get(BY);
        return new TopQuery(
                new Selection(request.find(Queries.Q).orElse(null), window),
                k,
                by,
                request.find(MIN_COUNT).orElse(by == Measure.COUNT ? 1 : 3),
                request.find(FIELD).orElse(null),
                plan,
                filter);
    }

    private Top answer(Request request, Instances instances, Window window) {
        TopAnswer top = TopTerms.run(
                instances, query(request, window, request.get(K), request.get(PLAN), queries.termFilter(request)));
        request.plan(top.explain().plan());
        bounded.increment((double) top.explain().bounded());
        skipped.increment((double) top.explain().skipped());
        return new Top(top.documents(), top.hits(), top.terms(), request.get(EXPLAIN) ? top.explain() : null);
    }
}
