package dev.cooccur.server.api;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.TermFilter;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.mining.Instances;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.cluster.Covered;
import dev.cooccur.server.http.Admission;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import dev.cooccur.topology.Pipeline;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes query routes. It gives each what all have in common: the window parameters, {@code partial}, a turn, a time
 * limit, one snapshot of every shard, and {@code warnings} and {@code lag} in the answer.
 */
public final class Queries {
    public static final Parameter<String> Q = Parameter.text(
            "q",
            "Selects documents: words, OR, NOT, -word, parentheses, \"phrases\", field:value, field:<=2, prefix*.");
    static final Parameter<Boolean> PARTIAL =
            Parameter.flag("partial", "Answer even if shards are missing, and list them in `missing_shards`.");

    private final Pipeline pipeline;
    private final Cluster cluster;
    private final Capacity capacity;
    private final Admission admission;
    private final @Nullable Admission narrower;

    /** Computes an answer, which must be a record. It may be called again on newer snapshots. */
    @FunctionalInterface
    public interface Query<A> {
        A answer(Request request, Instances instances, Window window);
    }

    private record Warned<A>(A answer, List<String> warnings) {}

    /** Sends an answer in a format other than JSON if the request asks for one, and says whether it did. */
    @FunctionalInterface
    interface OtherFormat<A> {
        boolean reply(Request request, Covered<A> answer) throws IOException;
    }

    public Queries(Pipeline pipeline, Cluster cluster, Capacity capacity) {
        this(
                pipeline,
                cluster,
                capacity,
                new Admission("queries", capacity.runningQueries(), capacity.waitingQueries()),
                null);
    }

    private Queries(
            Pipeline pipeline, Cluster cluster, Capacity capacity, Admission admission, @Nullable Admission narrower) {
        this.pipeline = pipeline;
        this.cluster = cluster;
        this.capacity = capacity;
        this.admission = admission;
        this.narrower = narrower;
    }

    /** For routes that take so much heap that fewer may run, all together. They hold up no others while they wait. */
    public Queries narrowedTo(String kind, int running) {
        return new Queries(
                pipeline, cluster, capacity, admission, new Admission(kind, running, capacity.waitingQueries() / 2));
    }

    /** The terms that may rank, for a route that takes {@link TermFilters#PARAMETERS}: muted ones never do. */
    public TermFilter termFilter(Request request) {
        return TermFilters.of(
                request, pipeline.words().muted(), pipeline.context().parser());
    }

    /** The muted terms, and those that a request names with {@link TermFilters#EXCLUDE}. */
    public Set<String> excludedTerms(Request request) {
        return TermFilters.excluded(
                request, pipeline.words().muted(), pipeline.context().parser());
    }

    /** The index's analyzer as it is now. Its owner can change it, so ask for each request. */
    public TextAnalyzer analyzer() {
        return pipeline.context().analyzer();
    }

    /** A route that takes {@code window}, {@code from} and {@code to}. */
    public <A extends Record> Route route(Route.Builder route, Class<A> type, Query<A> query) {
        return route(route, type, query, (request, answer) -> false);
    }

    <A extends Record> Route route(Route.Builder route, Class<A> type, Query<A> query, OtherFormat<A> otherFormat) {
        return build(
                route.with(Windows.PARAMETERS),
                type,
                request -> Windows.check(request.arguments()),
                (request, instances) ->
                        query.answer(request, instances, Windows.resolve(request.arguments(), instances)),
                otherFormat);
    }

    /** A route that declares its own parameters for time. */
    public <A extends Record> Route routeWithoutWindow(
            Route.Builder route, Class<A> type, BiFunction<Request, Instances, A> query) {
        return build(route, type, request -> {}, query, (request, answer) -> false);
    }

    private <A> Route build(
            Route.Builder route,
            Class<A> type,
            Consumer<Request> check,
            BiFunction<Request, Instances, A> query,
            OtherFormat<A> otherFormat) {
        return route.with(PARTIAL).handle(Answered.typeOf(type), request -> {
            check.accept(request);
            Deadline deadline = Deadline.after(capacity.queryTimeout());
            Function<Instances, Warned<A>> withWarnings = instances -> new Warned<>(
                    query.apply(request, instances),
                    QueryWarnings.of(request, instances, pipeline.context().parser()));
            Admission.Work<Covered<Warned<A>>> work = () -> admission.run(
                    deadline.remaining(), () -> cluster.query(deadline, request.get(PARTIAL), withWarnings));
            Covered<Warned<A>> warned = narrower == null ? work.run() : narrower.run(deadline.remaining(), work);
            Covered<A> covered = new Covered<>(warned.answer().answer(), warned.lag(), warned.missingShards());
            if (!otherFormat.reply(request, covered)) {
                request.replyJson(Answered.of(covered, warned.answer().warnings()));
            }
        });
    }
}
