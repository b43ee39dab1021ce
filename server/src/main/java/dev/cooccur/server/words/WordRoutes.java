package dev.cooccur.server.words;

import dev.cooccur.server.api.Queries;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.http.Route;
import dev.cooccur.topology.Pipeline;
import java.util.ArrayList;
import java.util.List;

/** All the routes of this package. */
public final class WordRoutes {
    private WordRoutes() {}

    public static List<Route> routes(Pipeline pipeline, Cluster cluster, Queries queries) {
        List<Route> routes = new ArrayList<>();
        routes.add(SuggestRoute.route(queries));
        routes.add(MarksRoute.route(pipeline.context()));
        routes.addAll(AnalyzeRoutes.routes(pipeline.context()));
        routes.addAll(new AnalysisRoutes(pipeline.words(), cluster).routes());
        routes.addAll(new MutedRoutes(pipeline.words(), cluster).routes());
        return routes;
    }
}
