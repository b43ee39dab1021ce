package dev.cooccur.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.http.Admission;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Probes, metrics, and the rebuild on demand. */
public final class OperationRoutes {
    private static final Parameter<Boolean> WAIT = Parameter.flag("wait", "Answer only once the rebuild is done.");
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

    private final Admission rebuilds = new Admission("rebuilds", 4, 0);

    /** Anyone may probe, and a probe calls every other instance. */
    private final Admission probes = new Admission("readiness probes", 4, 12);

    private final Cluster cluster;
    private final BooleanSupplier rulesInForce;
    private final PrometheusMeterRegistry metrics;

    record State(String status) {}

    public OperationRoutes(Cluster cluster, BooleanSupplier rulesInForce, PrometheusMeterRegistry metrics) {
        this.cluster = cluster;
        this.rulesInForce = rulesInForce;
        this.metrics = metrics;
    }

    public List<Route> routes() {
        return List.of(
                Route.post("/v1/rebuild", "Run the periodic rebuild now")
                        .with(WAIT)
                        .answer(State.class, this::rebuild),
                Route.get("/healthz", "Whether this process is alive")
                        .access(Route.Access.OPEN)
                        .answer(State.class, request -> new State("alive")),
                Route.get("/readyz", "Whether every shard can be queried, and the configured rules are saved")
                        .access(Route.Access.OPEN)
                        .answer(State.class, request -> ready()),
                Route.get("/metrics", "This instance's metrics, for Prometheus")
                        .handle(
                                PROMETHEUS_TEXT,
                                request -> request.reply(
                                        PROMETHEUS_TEXT, metrics.scrape().getBytes(UTF_8))));
    }

    private State rebuild(Request request) throws IOException, InterruptedException {
        boolean await = request.get(WAIT);
        return rebuilds.run(Duration.ZERO, () -> {
            cluster.rebuild(await);
            request.status(await ? 200 : 202);
            return new State(await ? "done" : "started");
        });
    }

    private State ready() throws IOException, InterruptedException {
        return probes.run(Duration.ofSeconds(5), () -> {
            cluster.checkReady();
            // A new rule sees only the documents that come after it is saved.
            if (!rulesInForce.getAsBoolean()) {
                throw ProblemException.unavailable("the rules given with --rule are not saved yet");
            }
            return new State("ready");
        });
    }
}
