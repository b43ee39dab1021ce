package dev.cooccur.server.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.cooccur.alerting.view.AlertingStatus;
import dev.cooccur.index.Times;
import dev.cooccur.index.shard.ShardStats;
import dev.cooccur.serdes.Rejection;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.cluster.Covered;
import dev.cooccur.server.cluster.ShardStatus;
import dev.cooccur.server.http.Admission;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.kafka.RejectedRecords;
import dev.cooccur.topology.source.SourceTopic;
import dev.cooccur.topology.source.SourceTopic.SourceProgress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code GET /v1/status}: what the index holds, where, and how far behind it is. */
public final class StatusRoute {
    private static final Duration QUEUE_TIMEOUT = Duration.ofSeconds(10);

    /** Each request calls Kafka and every other instance. */
    private final Admission admission = new Admission("status requests", 8, 32);

    private final Pipeline pipeline;
    private final Cluster cluster;
    private final DiskGuard disk;
    private final Supplier<AlertingStatus> alerting;
    private final @Nullable SourceTopic source;

    /** {@code memory} and {@code problems} are those of the instance that answers. */
    record Status(
            String name,
            long documents,
            List<Shard> shards,
            Rejected rejected,
            @Nullable SourceProgress source,
            AlertingStatus alerting,
            MemoryStatus memory,
            List<String> problems) {}

    record Shard(
            int shard,
            String instance,
            List<String> standbys,
            long offset,
            long lag,
            @JsonUnwrapped ShardStats stats) {}

    record Rejected(long count, List<Reason> latest) {}

    record Reason(String time, String source, String reason) {}

    public StatusRoute(
            Pipeline pipeline,
            Cluster cluster,
            @Nullable SourceTopic source,
            DiskGuard disk,
            Supplier<AlertingStatus> alerting) {
        this.disk = disk;
        this.alerting = alerting;
        this.pipeline = pipeline;
        this.cluster = cluster;
        this.source = source;
    }

    public Route route() {
        return Route.get("/v1/status", "Documents, lag, shards and rejected records")
                .with(Queries.PARTIAL)
                .handle(
                        Answered.typeOf(Status.class),
                        request -> request.replyJson(admission.run(QUEUE_TIMEOUT, () -> answer(request))));
    }

    private Answered<Status> answer(Request request) {
        SourceProgress reading = source == null ? null : source.progress();
        long unread = reading == null || reading.lag() == null ? 0 : reading.lag();
        Covered<List<ShardStatus>> covered = cluster.status(request.get(Queries.PARTIAL));
        Map<Integer, List<String>> standbys = pipeline.standbys();
        List<Shard> shards = covered.answer().stream()
                .map(shard -> new Shard(
                        shard.shard(),
                        shard.instance(),
                        standbys.getOrDefault(shard.shard(), List.of()),
                        shard.offset(),
                        shard.lag(),
                        shard.stats()))
                .toList();
        long documents =
                shards.stream().mapToLong(shard -> shard.stats().documents()).sum();
        List<String> problems = Stream.concat(disk.problem().stream(), pipeline.problems().stream())
                .toList();
        Status status = new Status(
                pipeline.settings().name(),
                documents,
                shards,
                rejected(),
                reading,
                alerting.get(),
                MemoryStatus.of(pipeline.context()),
                problems);
        return new Answered<>(status, covered.lag() + unread, covered.missingShards());
    }

    private Rejected rejected() {
        RejectedRecords records = pipeline.rejected();
        return new Rejected(
                records.count(),
                records.latest().stream().map(StatusRoute::reason).toList());
    }

    private static Reason reason(Rejection rejection) {
        String source = rejection.topic() + "-" + rejection.partition() + "@" + rejection.offset();
        return new Reason(Times.format(rejection.time()), source, rejection.reason());
    }
}
