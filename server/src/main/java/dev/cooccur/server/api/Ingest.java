package dev.cooccur.server.api;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.input.FormerIds.FormerId;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.cluster.ClusterException;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.topology.Batch;
import dev.cooccur.topology.Pipeline;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The way in for documents, from a request or from this process. It holds back senders that outrun indexing, and stops them before the disk fills. */
public final class Ingest {
    /** Often enough that a sender overshoots the backlog by under a percent. */
    private static final int PACE_EVERY = 1_000;

    /** So many of the largest documents are a tenth of the disk's default reserve. */
    private static final int DISK_CHECK_EVERY = 64;

    private static final long PAUSE_MILLIS = 20;

    private final Pipeline pipeline;
    private final Cluster cluster;
    private final Capacity capacity;
    private final DiskGuard disk;
    private final Counter acceptedInAll;

    public Ingest(Pipeline pipeline, Cluster cluster, Capacity capacity, DiskGuard disk, MeterRegistry metrics) {
        this.disk = disk;
        this.pipeline = pipeline;
        this.cluster = cluster;
        this.capacity = capacity;
        this.acceptedInAll = Counter.builder("cooccur.documents.accepted")
                .description("Documents that this instance wrote to Kafka")
                .register(metrics);
    }

    public Sender newSender() {
        return new Sender();
    }

    /** How the text of the documents that are sent now will be analysed. */
    public AnalysisSettings analysis() {
        return pipeline.words().analysis();
    }

    /** One thread's changes, in order. A failure is a {@link ProblemException} or a {@code KafkaUnavailableException}. */
    public final class Sender {
        private final Map<Integer, Long> offsets = new HashMap<>();
        private Batch batch = pipeline.newBatch();
        private long sent;
        private long accepted;

        private Sender() {}

        /** Throws {@link IllegalArgumentException} if this one document cannot be sent. */
        public void send(Document document) throws InterruptedException {
            if (sent % PACE_EVERY == 0) {
                pace();
            }
            if (sent % DISK_CHECK_EVERY == 0) {
                disk.check();
            }
            batch.send(document);
            sent++;
        }

        public void delete(String id) {
            batch.delete(id);
        }

        /** Deletes those of the documents that are stored, and returns their number. */
        public long deleteStored(List<FormerId> ids) {
            long deleted = 0;
            for (FormerId former : ids) {
                if (cluster.find(former.id()).filter(former::matches).isPresent()) {
                    batch.delete(former.id());
                    deleted++;
                }
            }
            return deleted;
        }

        /** Returns once Kafka has every change so far. */
        public void flush() {
            cluster.commit(batch).forEach((shard, offset) -> offsets.merge(shard, offset, Math::max));
            acceptedInAll.increment((double) (sent - accepted));
            accepted = sent;
            batch = pipeline.newBatch();
        }

        /** Returns once queries see every change up to the last {@link #flush}. */
        public void awaitVisible() throws InterruptedException {
            try {
                cluster.awaitVisible(offsets, capacity.waitTimeout());
            } catch (ClusterException notInTime) {
                throw ProblemException.of(notInTime);
            }
        }

        /** The documents that Kafka is known to have. */
        public long accepted() {
            return accepted;
        }

        private void pace() throws InterruptedException {
            Deadline deadline = Deadline.after(capacity.waitTimeout());
            for (long backlog; (backlog = pipeline.backlog()) > capacity.backlog(); Thread.sleep(PAUSE_MILLIS)) {
                if (deadline.remaining().isZero()) {
                    throw ProblemException.tooManyRequests("indexing is " + backlog + " records behind, and the limit"
                            + " is " + capacity.backlog() + "; send more slowly or add an instance");
                }
            }
        }
    }
}
