package dev.cooccur.server.api;

import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.pairs.Pairs;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code GET} and {@code POST /v1/pairs}: the count and the scores of every pair of some terms. */
public final class PairsRoutes {
    private static final Parameter<List<String>> TERM =
            Parameter.texts("term", "A term, or `field:value`. Repeat it, up to " + Pairs.MAX_TERMS + " times.");

    record Body(@Nullable List<String> terms, @Nullable String text) {}

    private PairsRoutes() {}

    public static List<Route> routes(Queries queries) {
        return List.of(
                queries.route(
                        Route.get("/v1/pairs", "All pairs of some terms").with(TERM, Queries.Q),
                        Pairs.class,
                        (request, instances, window) ->
                                Pairs.of(instances, selection(request, window), fromParameters(request))),
                queries.route(
                        Route.post("/v1/pairs", "All pairs of a list of terms, or of the terms of a text")
                                .with(Queries.Q)
                                .takes(Body.class),
                        Pairs.class,
                        (request, instances, window) -> Pairs.of(
                                instances,
                                selection(request, window),
                                fromBody(request.body(Body.class), queries.analyzer()))));
    }

    private static Selection selection(Request request, Window window) {
        return new Selection(request.find(Queries.Q).orElse(null), window);
    }

    private static List<String> fromParameters(Request request) {
        List<String> terms = request.get(TERM);
        if (terms.isEmpty()) {
            throw ProblemException.badRequest("name the terms, as in term=brake&term=noise");
        }
        return terms;
    }

    private static List<String> fromBody(Body body, TextAnalyzer analyzer) {
        if (body.text() != null && body.terms() == null) {
            return analyzer.terms(body.text());
        }
        if (body.terms() == null || body.text() != null) {
            throw ProblemException.badRequest("the body needs either 'terms' or 'text'");
        }
        if (body.terms().stream().anyMatch(Objects::isNull)) {
            throw ProblemException.badRequest("'terms' in the body holds null");
        }
        return body.terms();
    }
}
