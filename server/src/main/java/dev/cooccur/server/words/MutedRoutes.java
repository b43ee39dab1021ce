package dev.cooccur.server.words;

import dev.cooccur.index.Excerpt;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import dev.cooccur.topology.words.WordSettings;
import java.util.List;

/** {@code /v1/muted}: the terms that rankings leave out. */
final class MutedRoutes {
    private static final String ONE_TERM = "/v1/muted/<term>";

    private final WordSettings words;
    private final Cluster cluster;

    record Muted(List<String> terms) {}

    MutedRoutes(WordSettings words, Cluster cluster) {
        this.words = words;
        this.cluster = cluster;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/v1/muted", "The muted terms").answer(Muted.class, request -> list()),
                Route.put(ONE_TERM, "Leave a term out of rankings and stories").answer(Muted.class, this::mute),
                Route.delete(ONE_TERM, "Show a muted term again").answer(Muted.class, this::unmute));
    }

    private Muted list() throws InterruptedException {
        words.catchUp();
        return new Muted(words.mutedTerms());
    }

    private Muted mute(Request request) throws InterruptedException {
        try {
            words.mute(request.path("term"));
        } catch (IllegalArgumentException refusal) {
            throw ProblemException.badRequest(String.valueOf(refusal.getMessage()));
        }
        return changed();
    }

    private Muted unmute(Request request) throws InterruptedException {
        if (!words.unmute(request.path("term"))) {
            throw ProblemException.notFound("the term " + Excerpt.of(request.path("term")) + " is not muted");
        }
        return changed();
    }

    private Muted changed() {
        cluster.spreadWordSettings();
        return new Muted(words.mutedTerms());
    }
}
