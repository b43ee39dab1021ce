package dev.cooccur.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.shard.IndexContext;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.shard.ShardSnapshot;
import dev.cooccur.serdes.DocumentSerde;
import dev.cooccur.serdes.Rejection;
import dev.cooccur.serdes.RejectionSerde;
import dev.cooccur.stores.BoundedRocksDb;
import dev.cooccur.stores.ShardStore;
import dev.cooccur.stores.Transaction;
import dev.cooccur.topology.kafka.KafkaProperties;
import dev.cooccur.topology.kafka.ReadPositions;
import dev.cooccur.topology.kafka.SubTopology;
import dev.cooccur.topology.kafka.Topics;
import dev.cooccur.topology.runtime.Counters;
import dev.cooccur.topology.runtime.PublishedShards;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** The production topology under {@link TopologyTestDriver}, which runs shard 0 only. Rebuilds run inside ticks. */
final class DrivenIndex implements AutoCloseable {
    static final long START = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();

    private static final DocumentSerde DOCUMENTS = new DocumentSerde();

    final Topics topics;
    final PublishedShards published = new PublishedShards(shard -> 0);
    final IndexContext context;
    final TopologyTestDriver driver;
    private final TestInputTopic<byte[], byte[]> input;
    private long now = START;

    DrivenIndex(Path folder, int shards, IndexSettings settings, SubTopology... further) {
        BoundedRocksDb.load();
        topics = new Topics("test", shards);
        context = new IndexContext(settings, new TextAnalyzer(AnalysisSettings.DEFAULT), Runnable::run);
        Indexing indexing = new Indexing(
                topics, context, new LastRecordPositions(), () -> Transaction.COMMITTED, published, new Counters());
        PipelineSettings pipeline = new PipelineSettings(
                topics.name(),
                "127.0.0.1:1",
                folder,
                shards,
                "127.0.0.1:2",
                false,
                AnalysisSettings.DEFAULT,
                settings,
                Map.of());
        Properties config = new Properties();
        try {
            config.putAll(new KafkaProperties(pipeline)
                    .streams(Files.createTempDirectory(folder, "state"), "test")
                    .originals());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        driver = new TopologyTestDriver(
                IndexTopology.build(indexing, List.of(further)), config, Instant.ofEpochMilli(now));
        input = driver.createInputTopic(topics.documents(), new ByteArraySerializer(), new ByteArraySerializer());
    }

    void write(byte[] key, byte[] value) {
        input.pipeInput(key, value);
    }

    void send(Document document) {
        write(document.id().getBytes(UTF_8), DOCUMENTS.encode(document));
    }

    void delete(String id) {
        write(id.getBytes(UTF_8), null);
    }

    void pass(Duration time) {
        now += time.toMillis();
        driver.advanceWallClockTime(time);
    }

    void tick() {
        pass(KafkaProperties.PUNCTUATION_INTERVAL);
    }

    void rebuild() {
        tick();
        CompletableFuture<Void> done = entry().rebuild().get();
        for (int ticks = 0; !done.isDone(); ticks++) {
            if (ticks > 10_000) {
                throw new AssertionError("the rebuild does not end");
            }
            tick();
        }
        done.join();
    }

    long now() {
        return now;
    }

    PublishedShards.Entry entry() {
        return published.entries().iterator().next();
    }

    ShardSnapshot snapshot() {
        return entry().snapshot();
    }

    IndexView view() {
        return new IndexView(context, List.of(snapshot()), now);
    }

    List<Document> documents() {
        List<Document> documents = new ArrayList<>();
        snapshot().forEachDocument(now, documents::add);
        return documents;
    }

    List<Rejection> rejections() {
        return driver.createOutputTopic(
                        topics.rejected(), new ByteArrayDeserializer(), new RejectionSerde().deserializer())
                .readValuesToList();
    }

    /** The changelog records since the last call. */
    List<KeyValue<byte[], byte[]>> changelog() {
        return driver.createOutputTopic(topics.changelog(), new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readKeyValuesToList();
    }

    Map<Bytes, byte[]> stored() {
        Map<Bytes, byte[]> entries = new TreeMap<>();
        try (KeyValueIterator<Bytes, byte[]> all = store().all()) {
            all.forEachRemaining(entry -> entries.put(entry.key, entry.value));
        }
        return entries;
    }

    /** Fills the store as restoration would. Call it before the first record or tick. */
    void restore(List<KeyValue<byte[], byte[]>> changelog) {
        changelog.forEach(record -> store().put(Bytes.wrap(record.key), record.value));
    }

    private KeyValueStore<Bytes, byte[]> store() {
        return driver.getKeyValueStore(ShardStore.NAME);
    }

    @Override
    public void close() {
        driver.close();
    }

    /** The driver has no transaction markers, and no records wait in it. */
    private static final class LastRecordPositions implements ReadPositions {
        @Override
        public void start(int shard) {}

        @Override
        public long covered(int shard, long next) {
            return Math.max(0, next);
        }
    }
}
