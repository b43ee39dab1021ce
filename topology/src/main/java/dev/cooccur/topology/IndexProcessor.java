package dev.cooccur.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.shard.Shard;
import dev.cooccur.serdes.DocumentSerde;
import dev.cooccur.serdes.MalformedRecordException;
import dev.cooccur.serdes.Rejection;
import dev.cooccur.stores.CommitHook;
import dev.cooccur.stores.ShardStore;
import dev.cooccur.topology.kafka.KafkaProperties;
import dev.cooccur.topology.kafka.ReadPositions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Applies one partition of {@code NAME-documents} to its shard, and publishes the shard's snapshots.
 *
 * <p>A record is checked in full before the first write, because rejecting it undoes nothing. The shard opens at the
 * first record or punctuation and not in {@link #init}: Streams commits only after those two, and does not call
 * {@link #close} when an {@code init} fails.
 */
final class IndexProcessor implements Processor<byte[], byte[], String, Rejection> {

    private static final Logger LOG = LoggerFactory.getLogger(IndexProcessor.class);
    private static final DocumentSerde DOCUMENTS = new DocumentSerde();

    private final Indexing indexing;
    private @Nullable ProcessorContext<String, Rejection> task;
    private @Nullable OpenShard open;

    IndexProcessor(Indexing indexing) {
        this.indexing = indexing;
    }

    @Override
    public void init(ProcessorContext<String, Rejection> context) {
        task = context;
        indexing.positions().start(context.taskId().partition());
        context.schedule(
                KafkaProperties.PUNCTUATION_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> open().tick(now));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        open().process(record);
    }

    @Override
    public void close() {
        OpenShard closing = open;
        open = null;
        if (closing != null) {
            closing.close();
        }
    }

    private OpenShard open() {
        if (open == null) {
            open = new OpenShard(Objects.requireNonNull(task));
        }
        return open;
    }

    /** A checked record: a document with its terms, or the deletion of an id. */
    private record Change(String id, @Nullable Document document, List<String> terms) {}

    /** The state of one tenure, from restoration to revocation. */
    private final class OpenShard {
        private final ProcessorContext<String, Rejection> context;
        private final int number;
        private final ShardStore store;
        private final CommitHook commits;
        private final Shard shard;
        private long nextOffset = ReadPositions.UNKNOWN;
        private volatile CompletableFuture<Void> nextTick = new CompletableFuture<>();

        OpenShard(ProcessorContext<String, Rejection> context) {
            this.context = context;
            number = context.taskId().partition();
            store = ShardStore.open(context.getStateStore(ShardStore.NAME));
            commits = context.getStateStore(CommitHook.NAME);
            // In the task's own folder, Streams deletes the files together with the store.
            Path files = context.stateDir().toPath().resolve("segments");
            shard = Shard.open(number, store, files, indexing.context(), context.currentSystemTimeMs());
            commits.beforeCommit(store::flush);
        }

        void process(Record<byte[], byte[]> record) {
            RecordMetadata source = context.recordMetadata().orElseThrow();
            long now = context.currentSystemTimeMs();
            nextOffset = source.offset() + 1;
            Change change;
            try {
                change = check(record.key(), record.value(), now);
            } catch (InvalidDocumentException | MalformedRecordException e) {
                reject(record, source, String.valueOf(e.getMessage()), now);
                return;
            } catch (RuntimeException e) {
                // Failing instead would stop the shard at this record for good.
                LOG.error("Cannot analyse offset {} of shard {}", source.offset(), number, e);
                reject(record, source, "analysis failed with " + e, now);
                return;
            }
            Document document = change.document();
            if (document == null) {
                shard.delete(change.id());
                indexing.counters().deleted.increment();
            } else {
                shard.add(document, change.terms(), now);
                indexing.counters().indexed.increment();
            }
        }

        private Change check(byte @Nullable [] key, byte @Nullable [] value, long now) {
            if (key == null) {
                throw new InvalidDocumentException("the record has no key; it must be the document's id in UTF-8");
            }
            Document document = value == null ? null : DOCUMENTS.decode(value);
            String id = document == null ? new String(key, UTF_8) : document.id();
            Limits.checkId(id);
            if (!Arrays.equals(key, id.getBytes(UTF_8))) {
                throw new InvalidDocumentException("the record's key is not the id \"" + id + "\" in UTF-8");
            }
            int home = indexing.topics().shardOf(key);
            if (home != number) {
                throw new InvalidDocumentException(
                        "the id \"%s\" belongs in partition %d, not %d; partition by the murmur2 hash of the key, as Kafka's Java producer does"
                                .formatted(id, home, number));
            }
            if (document == null) {
                return new Change(id, null, List.of());
            }
            Limits.check(document, now);
            return new Change(id, document, shard.analyzer().indexTerms(document));
        }

        private void reject(Record<byte[], byte[]> record, RecordMetadata source, String reason, long now) {
            String key = record.key() == null ? null : new String(record.key(), UTF_8);
            Rejection rejection =
                    new Rejection(now, source.topic(), number, source.offset(), key, reason, record.value());
            context.forward(new Record<>(rejection.key(), rejection, now));
            indexing.counters().rejected.increment();
        }

        void tick(long now) {
            store.checkHealth();
            shard.maintain(now);
            long covered = indexing.positions().covered(number, nextOffset);
            if (covered != ReadPositions.UNKNOWN) {
                CompletableFuture<Void> thisTick = nextTick;
                nextTick = new CompletableFuture<>();
                indexing.published().publish(shard.snapshot(), covered, this::rebuild);
                thisTick.complete(null);
            }
        }

        private CompletableFuture<Void> rebuild() {
            return shard.rebuild().thenCompose(done -> nextTick);
        }

        void close() {
            commits.clear();
            indexing.published().withdraw(number);
            nextTick.completeExceptionally(new StaleSnapshotException("shard " + number + " has left this instance"));
            try (store) {
                shard.close();
            }
        }
    }
}
