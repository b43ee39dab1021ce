package dev.cooccur.server.api;

import dev.cooccur.index.TermFilter;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.network.Network;
import dev.cooccur.mining.top.Plan;
import dev.cooccur.server.cluster.Covered;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.io.IOException;

/** {@code GET /v1/network}: the top terms and the strongest links between them, as JSON or GraphML. */
public final class NetworkRoute {
    private enum Format {
        JSON,
        GRAPHML
    }

    private static final Parameter<Integer> K =
            Parameter.integer("k", 1, Network.MAX_NODES, "How many terms.").orElse("50");
    private static final Parameter<Integer> MAX_LINKS = Parameter.integer(
                    "max_links", 0, Integer.MAX_VALUE, "How many pairs, those with the highest Jaccard index.")
            .orElse("150");
    private static final Parameter<Format> FORMAT = Parameter.choice(
                    "format", Format.class, "`graphml` answers with a file for Gephi, Cytoscape or NetworkX.")
            .orElse("json");

    private NetworkRoute() {}

    public static Route route(Queries queries) {
        return queries.route(
                Route.get("/v1/network", "The top terms of a query, linked where they appear together")
                        .with(Queries.Q, K, MAX_LINKS, TopRoute.BY, TopRoute.MIN_COUNT, TopRoute.FIELD, FORMAT)
                        .with(TermFilters.PARAMETERS),
                Network.class,
                (request, instances, window) -> answer(request, instances, window, queries.termFilter(request)),
                NetworkRoute::replyGraphMl);
    }

    private static Network answer(Request request, Instances instances, Window window, TermFilter filter) {
        return Network.of(
                instances, TopRoute.query(request, window, request.get(K), Plan.AUTO, filter), request.get(MAX_LINKS));
    }

    private static boolean replyGraphMl(Request request, Covered<Network> covered) throws IOException {
        if (request.get(FORMAT) != Format.GRAPHML) {
            return false;
        }
        if (request.get(Queries.PARTIAL)) {
            throw ProblemException.badRequest("GraphML cannot list missing shards, so it does not take partial=true");
        }
        request.reply(GraphMl.MEDIA_TYPE, GraphMl.write(covered.answer()));
        return true;
    }
}
