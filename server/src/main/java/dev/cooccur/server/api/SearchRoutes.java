package dev.cooccur.server.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.documents.Cursor;
import dev.cooccur.mining.documents.DocumentSearch;
import dev.cooccur.mining.documents.Paging;
import dev.cooccur.mining.documents.SearchAnswer;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code GET /v1/documents}: the documents behind a count. */
public final class SearchRoutes {
    private static final Parameter<Integer> DOCUMENTS = Parameter.integer(
                    "limit", 0, 10_000, "How many documents; 0 only counts them.")
            .orElse("20");
    private static final Parameter<Paging.Sort> SORT = Parameter.choice(
                    "sort", Paging.Sort.class, "Which documents come first.")
            .orElse("newest");
    private static final Parameter<Cursor> AFTER =
            Parameter.of("after", Cursor::parse, "The `next` of the page before, to go on from there.");

    record Results(
            long documents,
            long hits,
            List<Document> results,
            @JsonInclude(Include.NON_NULL) @Nullable String next) {}

    private SearchRoutes() {}

    public static List<Route> routes(Queries queries) {
        return List.of(queries.route(
                Route.get("/v1/documents", "A page of the documents that match a query")
                        .with(Queries.Q, DOCUMENTS, SORT, AFTER),
                Results.class,
                SearchRoutes::search));
    }

    private static Results search(Request request, Instances instances, Window window) {
        Paging paging = new Paging(request.get(SORT), request.find(AFTER).orElse(null), request.get(DOCUMENTS));
        SearchAnswer found = DocumentSearch.run(
                instances, new Selection(request.find(Queries.Q).orElse(null), window), paging);
        Cursor next = found.next();
        return new Results(found.documents(), found.hits(), found.results(), next == null ? null : next.encode());
    }
}
