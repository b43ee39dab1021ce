package dev.cooccur.server.api;

import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.http.Json;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.io.IOException;
import java.util.List;

/** The route by which instances call each other. */
public final class PeerRoutes {
    private PeerRoutes() {}

    /** None for an instance with a broker of its own, which has no peers. */
    public static List<Route> routes(Cluster cluster) {
        return cluster.peerPath().stream()
                .map(path -> Route.post(path + "<call>", "A call from another instance")
                        .access(Route.Access.INTERNAL)
                        .takes(byte[].class)
                        .handle(Json.MEDIA_TYPE, request -> answer(cluster, request)))
                .toList();
    }

    private static void answer(Cluster cluster, Request request) throws IOException {
        try {
            cluster.answer(request.path("call"), request.content(), request.replyStream(Json.MEDIA_TYPE));
        } catch (StaleSnapshotException stale) {
            throw new ProblemException(Cluster.STALE_STATUS, String.valueOf(stale.getMessage()));
        }
    }
}
