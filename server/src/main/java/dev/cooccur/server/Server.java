package dev.cooccur.server;

import dev.cooccur.alerting.Alerting;
import dev.cooccur.alerting.AlertingSettings;
import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.common.Worker;
import dev.cooccur.mining.stories.StoryScans;
import dev.cooccur.server.alerts.AlertingRoutes;
import dev.cooccur.server.alerts.ClusterRuleIndex;
import dev.cooccur.server.alerts.EmergingRoute;
import dev.cooccur.server.api.Capacity;
import dev.cooccur.server.api.CompareRoute;
import dev.cooccur.server.api.DiskGuard;
import dev.cooccur.server.api.DocumentRoutes;
import dev.cooccur.server.api.Ingest;
import dev.cooccur.server.api.ItemSetsRoute;
import dev.cooccur.server.api.NetworkRoute;
import dev.cooccur.server.api.OperationRoutes;
import dev.cooccur.server.api.PairsRoutes;
import dev.cooccur.server.api.PeerRoutes;
import dev.cooccur.server.api.Queries;
import dev.cooccur.server.api.SearchRoutes;
import dev.cooccur.server.api.StatusRoute;
import dev.cooccur.server.api.TopRoute;
import dev.cooccur.server.api.TrendRoute;
import dev.cooccur.server.api.UploadRoute;
import dev.cooccur.server.broker.EmbeddedBroker;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.cluster.ShardsUnavailableException;
import dev.cooccur.server.http.HttpServer;
import dev.cooccur.server.http.Listener;
import dev.cooccur.server.http.Route;
import dev.cooccur.server.page.PageRoutes;
import dev.cooccur.server.stories.StoriesRoute;
import dev.cooccur.server.words.WordRoutes;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.PipelineSettings;
import dev.cooccur.topology.source.SourceTopic;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The whole product in this process: a broker unless one is given, the pipeline, and the HTTP API.
 *
 * <pre>{@code
 * try (Server server = Server.start(new ServerSettings(folder))) {
 *     server.awaitReady();
 *     query(server.url());
 * }
 * }</pre>
 */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);
    private static final long READY_POLL_MILLIS = 50;

    private final PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Parts parts;
    private final String url;
    private final @Nullable String token;
    private final Pipeline pipeline;
    private final DiskGuard disk;
    private final Cluster cluster;
    private final Ingest ingest;
    private final StoryScans stories;
    private final Alerting alerting;
    private final @Nullable SourceTopic source;

    private Server(ServerSettings settings, Parts parts) {
        this.parts = parts;
        DataFolder folder = parts.add(DataFolder.lock(settings.data));
        Listener listener = parts.add(Listener.bind(settings.http));
        url = listener.url();
        token = settings.http.token();
        String kafka = settings.bootstrapServers != null
                ? settings.bootstrapServers
                : parts.add(EmbeddedBroker.start(folder.kafka(), settings.kafkaPort))
                        .bootstrapServers();
        AlertTopology raising = new AlertTopology();
        pipeline = parts.add(Pipeline.start(
                new PipelineSettings(
                        settings.name,
                        kafka,
                        folder.state(),
                        settings.shards,
                        listener.advertised(),
                        settings.bootstrapServers != null,
                        settings.analysis,
                        settings.index,
                        settings.kafkaProperties,
                        settings.analysisOptions),
                List.of(raising)));
        disk = parts.add(new DiskGuard(
                Objects.requireNonNullElse(settings.freeDiskBytes, folder::freeBytes),
                Objects.requireNonNullElse(settings.minFreeDisk, DiskGuard.defaultReserve(folder.diskBytes())),
                pipeline::pauseIndexing));
        source =
                settings.source == null ? null : parts.add(SourceTopic.start(pipeline, settings.source, disk::problem));
        cluster = parts.add(new Cluster(pipeline, settings.http.token()));
        ingest = new Ingest(pipeline, cluster, settings.capacity, disk, metrics);
        stories = parts.add(StoriesRoute.scans(cluster, settings.capacity));
        AlertLog alerts = parts.add(new AlertLog(pipeline));
        AlertingSettings alertingSettings = new AlertingSettings(
                settings.rules,
                settings.webhooks,
                settings.publicUrl != null ? settings.publicUrl : "http://" + listener.advertised(),
                settings.capacity.queryTimeout());
        alerting = parts.add(new Alerting(
                pipeline,
                alerts,
                raising,
                new ClusterRuleIndex(cluster, () -> pipeline.words().muted().excluded()),
                alertingSettings,
                metrics));
        Metrics.register(metrics, pipeline, cluster, disk);
        parts.add(new HttpServer(listener, routes(settings.capacity), metrics));
    }

    /**
     * Returns once the API answers, which is before the shards are restored. A mistake in the set-up, such as a port in
     * use, is a {@code SetupException} with a message for the user, and leaves nothing running.
     */
    public static Server start(ServerSettings settings) {
        Parts parts = new Parts();
        try {
            return new Server(settings, parts);
        } catch (RuntimeException failure) {
            LOG.error("Could not start", failure);
            parts.close();
            throw failure;
        }
    }

    private List<Route> routes(Capacity capacity) {
        Queries queries = new Queries(pipeline, cluster, capacity);
        List<Route> routes = new ArrayList<>();
        routes.add(UploadRoute.route(ingest, capacity, metrics));
        routes.addAll(new DocumentRoutes(cluster, ingest, capacity).routes());
        routes.add(TopRoute.route(queries, metrics));
        routes.addAll(PairsRoutes.routes(queries));
        routes.add(ItemSetsRoute.route(queries.narrowedTo("searches for item sets", capacity.itemSetSearches())));
        routes.add(TrendRoute.route(queries));
        routes.add(CompareRoute.route(queries));
        routes.add(NetworkRoute.route(queries));
        routes.addAll(SearchRoutes.routes(queries));
        routes.addAll(WordRoutes.routes(pipeline, cluster, queries));
        routes.add(StoriesRoute.route(queries, stories));
        Queries emerging = queries.narrowedTo("searches for emerging pairs", capacity.emergingSearches());
        routes.add(EmergingRoute.route(emerging));
        routes.addAll(AlertingRoutes.of(alerting, emerging, stories));
        routes.add(new StatusRoute(pipeline, cluster, source, disk, alerting::status).route());
        routes.addAll(new OperationRoutes(cluster, alerting::isReady, metrics).routes());
        routes.addAll(PageRoutes.routes());
        routes.addAll(PeerRoutes.routes(cluster));
        return routes.stream().map(disk::guard).toList();
    }

    /** Waits until every shard can be queried, and returns true; or false if the server has stopped first. */
    public boolean awaitReady() throws InterruptedException {
        while (!stopped().isDone()) {
            try {
                cluster.checkReady();
                if (alerting.isReady()) {
                    return true;
                }
                Thread.sleep(READY_POLL_MILLIS);
            } catch (ShardsUnavailableException notYet) {
                Thread.sleep(READY_POLL_MILLIS);
            }
        }
        return false;
    }

    /** Starts to compile the query paths whenever the server is idle, for a few seconds in all. */
    public void warmUp() {
        LongSupplier documents = () -> pipeline.localShards().stream()
                .mapToLong(shard ->
                        shard.snapshot().stats(System.currentTimeMillis()).documents())
                .sum();
        parts.add(new Worker(
                "cooccur-warm-up", new WarmUp(url, token, () -> pipeline.stats().indexed(), documents)));
    }

    /** Completes when the server is closed, and exceptionally if its pipeline gives up. */
    public CompletableFuture<Void> stopped() {
        return pipeline.stopped();
    }

    public String url() {
        return url;
    }

    /** Where a producer reaches the Kafka cluster that this server reads. */
    public String bootstrapServers() {
        return pipeline.settings().bootstrapServers();
    }

    /** Sends documents without HTTP. */
    public Ingest ingest() {
        return ingest;
    }

    Pipeline pipeline() {
        return pipeline;
    }

    /** Runs queries without HTTP. */
    public Cluster cluster() {
        return cluster;
    }

    public MeterRegistry metrics() {
        return metrics;
    }

    @Override
    public void close() {
        parts.close();
    }

    /** What has been started. It is stopped in reverse order, each part even if another fails. */
    private static final class Parts {
        private final Deque<AutoCloseable> started = new ArrayDeque<>();

        synchronized <P extends AutoCloseable> P add(P part) {
            started.push(part);
            return part;
        }

        synchronized void close() {
            while (!started.isEmpty()) {
                AutoCloseable part = started.pop();
                try {
                    part.close();
                } catch (Exception failure) {
                    LOG.error("Could not stop {}", part.getClass().getSimpleName(), failure);
                }
            }
        }
    }
}
