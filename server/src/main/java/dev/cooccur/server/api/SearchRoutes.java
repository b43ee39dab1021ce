package dev.cooccur.server.api;

import dev.cooccur.mining.Selection;
import dev.cooccur.mining.documents.DocumentSearch;
import dev.cooccur.mining.documents.SearchAnswer;
import dev.cooccur.mining.documents.Suggestions;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.Route;
import java.util.List;

/** {@code GET /v1/documents} and {@code /v1/suggest}: the documents behind a count, and terms to search for. */
public final class SearchRoutes {
    private static final Parameter<Integer> DOCUMENTS = Parameter.integer(
                    "limit", 0, 10_000, "How many documents; 0 only counts them.")
            .orElse("20");
    private static final Parameter<String> PREFIX =
            Parameter.text("prefix", "The start of a word, a phrase or `field:value`.");
    private static final Parameter<Integer> TERMS =
            Parameter.integer("limit", 1, 1000, "How many terms.").orElse("10");

    private SearchRoutes() {}

    public static List<Route> routes(Queries queries) {
        return List.of(
                queries.route(
                        Route.get("/v1/documents", "The newest documents that match a query")
                                .with(Queries.Q, DOCUMENTS),
                        SearchAnswer.class,
                        (request, instances, window) -> DocumentSearch.run(
                                instances,
                                new Selection(request.find(Queries.Q).orElse(null), window),
                                request.get(DOCUMENTS))),
                queries.route(
                        Route.get("/v1/suggest", "The most frequent terms that start with a prefix")
                                .with(PREFIX, TERMS),
                        Suggestions.class,
                        (request, instances, window) -> Suggestions.find(
                                instances, window, request.find(PREFIX).orElse(""), request.get(TERMS))));
    }
}
