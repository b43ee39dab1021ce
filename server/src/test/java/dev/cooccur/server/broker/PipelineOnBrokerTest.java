package dev.cooccur.server.broker;

import static dev.cooccur.server.broker.Pipelines.TIMEOUT;
import static dev.cooccur.server.broker.Pipelines.contents;
import static dev.cooccur.server.broker.Pipelines.documents;
import static dev.cooccur.server.broker.Pipelines.send;
import static dev.cooccur.server.broker.Pipelines.until;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.Language;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.serdes.DocumentSerde;
import dev.cooccur.topology.Batch;
import dev.cooccur.topology.LocalShard;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.PipelineSettings;
import dev.cooccur.topology.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pipeline on a real broker. Each test has an index of its own. */
class PipelineOnBrokerTest {
    private static final int SHARDS = 2;

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(folder.resolve("kafka"), 0);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void keepsDocumentsAcrossARestartOnAnotherPortWithoutIndexingThemAgain() throws Exception {
        List<Document> documents = documents(0, 3000);
        try (Pipeline pipeline = ready("restart")) {
            send(pipeline, documents);
            Batch batch = pipeline.newBatch();
            batch.delete(documents.remove(7).id());
            assertThat(pipeline.awaitVisible(batch.await(), TIMEOUT)).isEmpty();
            assertThat(contents(pipeline)).containsExactlyInAnyOrderElementsOf(documents);
            assertThat(pipeline.owners()).isEqualTo(Map.of(0, "127.0.0.1:7070", 1, "127.0.0.1:7070"));
        }
        broker.close();
        startBroker();
        try (Pipeline pipeline = ready("restart")) {
            pipeline.rebuild().get();
            assertThat(contents(pipeline)).containsExactlyInAnyOrderElementsOf(documents);
            assertThat(pipeline.stats().indexed()).isZero();
            assertThat(pipeline.stats().restored()).isZero();
        }
        // That rebuild was committed by a thread that had consumed nothing.
        try (Pipeline pipeline = ready("restart")) {
            assertThat(pipeline.localShards())
                    .allSatisfy(shard -> assertThat(shard.snapshot().stats(0).deletedDocuments())
                            .isZero());
            assertThat(contents(pipeline)).containsExactlyInAnyOrderElementsOf(documents);
        }
    }

    @Test
    void lagReachesZeroPastTransactionMarkersAndAbortedRecords() {
        List<Document> documents = documents(0, 30);
        try (Pipeline pipeline = ready("markers");
                KafkaProducer<byte[], byte[]> producer = producer(Map.of("transactional.id", "other"))) {
            producer.initTransactions();
            producer.beginTransaction();
            documents.forEach(document -> write(producer, "markers", document));
            pipeline.refreshLag();
            assertThat(lag(pipeline)).isEqualTo(documents.size());
            producer.commitTransaction();
            producer.beginTransaction();
            documents(100, 110).forEach(document -> write(producer, "markers", document));
            producer.abortTransaction();

            until(() -> isCaughtUp(pipeline));
            assertThat(contents(pipeline)).containsExactlyInAnyOrderElementsOf(documents);
        }
        try (Pipeline pipeline = ready("markers")) {
            assertThat(contents(pipeline)).containsExactlyInAnyOrderElementsOf(documents);
        }
    }

    @Test
    void aStopWhoseLastTransactionFailsLeavesNoneOfItInTheStores() throws Exception {
        try (Pipeline pipeline = ready("fenced")) {
            send(pipeline, documents(0, 100));
        }
        Map<String, String> seldom =
                Map.of("commit.interval.ms", "600000", "producer.transaction.timeout.ms", "600000");
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
            try (Pipeline pipeline = Pipeline.start(settings("fenced", SHARDS, AnalysisSettings.DEFAULT, seldom))) {
                until(() -> isCaughtUp(pipeline));
                Map<TopicPartition, Long> before = ends(admin, "fenced-shards-changelog");
                send(pipeline, documents(100, 120));
                until(() -> Collections.disjoint(
                        ends(admin, "fenced-shards-changelog").entrySet(), before.entrySet()));
                admin.fenceProducers(admin.listTransactions().all().get().stream()
                                .map(TransactionListing::transactionalId)
                                .filter(id -> id.startsWith("fenced-"))
                                .toList())
                        .all()
                        .get();
            }
            // Indexing the documents again would hide whether the stores had kept them.
            Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
            ends(admin, "fenced-documents")
                    .forEach((partition, end) -> all.put(partition, RecordsToDelete.beforeOffset(end)));
            admin.deleteRecords(all).all().get();
        }
        try (Pipeline pipeline = ready("fenced")) {
            assertThat(contents(pipeline)).containsExactlyInAnyOrderElementsOf(documents(0, 100));
        }
    }

    @Test
    void reportsWhatItRejectsAndGoesOn() throws Exception {
        try (Pipeline pipeline = ready("rejects");
                KafkaProducer<byte[], byte[]> producer = producer(Map.of())) {
            producer.send(new ProducerRecord<>("rejects-documents", 0, 0L, "a".getBytes(UTF_8), new byte[1_000_000]))
                    .get();
            send(pipeline, documents(0, 10));

            until(() -> pipeline.rejected().count() == 1);
            assertThat(pipeline.rejected().latest().get(0).reason()).contains("Expected an Avro Document");
            assertThat(contents(pipeline)).hasSize(10);
            assertThat(pipeline.stats().threadRestarts()).isZero();
        }
    }

    @Test
    void restoresDamagedStoresFromTheChangelog() throws Exception {
        List<Document> documents = documents(0, 12_000);
        try (Pipeline pipeline = ready("damaged")) {
            send(pipeline, documents);
        }
        try (Stream<Path> files = Files.walk(folder.resolve("damaged"))) {
            for (Path table :
                    files.filter(file -> file.toString().endsWith(".sst")).toList()) {
                overwriteTheMiddle(table);
            }
        }
        try (Pipeline pipeline = ready("damaged")) {
            assertThat(contents(pipeline)).containsExactlyInAnyOrderElementsOf(documents);
            assertThat(pipeline.stats().restored()).isPositive();
        }
    }

    @Test
    void discardsStoresThatAreAheadOfAKafkaRestoredFromABackUp() throws IOException {
        Path kafka = folder.resolve("kafka");
        Path backUp = folder.resolve("back-up");
        List<Document> documents = documents(0, 100);
        try (Pipeline pipeline = ready("back-up-of")) {
            send(pipeline, documents);
        }
        broker.close();
        try (Stream<Path> files = Files.walk(kafka)) {
            for (Path file : files.toList()) {
                Files.copy(file, backUp.resolve(kafka.relativize(file)));
            }
        }
        startBroker();
        try (Pipeline pipeline = ready("back-up-of")) {
            send(pipeline, documents(100, 200));
        }
        broker.close();
        Utils.delete(kafka.toFile());
        Files.move(backUp, kafka);
        startBroker();

        try (Pipeline pipeline = ready("back-up-of")) {
            assertThat(contents(pipeline)).containsExactlyInAnyOrderElementsOf(documents);
        }
    }

    @Test
    void refusesSettingsThatTheIndexWasNotCreatedWith() {
        Pipeline.start(settings("fixed", SHARDS, AnalysisSettings.DEFAULT, Map.of()))
                .close();
        AnalysisSettings phrases = new AnalysisSettings(Language.ENGLISH, List.of(), false, 2);

        assertThatThrownBy(() -> Pipeline.start(settings("fixed", 3, AnalysisSettings.DEFAULT, Map.of())))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("fixed-documents has 2 partitions", "--shards is 3");
        assertThatThrownBy(() -> Pipeline.start(settings("fixed", SHARDS, phrases, Map.of())))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(
                        "created with --analysis 1 --language en --phrases 1, not --analysis 1 --language en --phrases 2");
        assertThatThrownBy(() -> Pipeline.start(settings(
                        "fixed", SHARDS, AnalysisSettings.DEFAULT, Map.of("processing.guarantee", "at_least_once"))))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("processing.guarantee cannot be set");
    }

    @Test
    void keepsATopicThatAnotherCreatedFromDroppingItsBacklog() throws Exception {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, "adopted-documents");
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
            NewTopic brief = new NewTopic(topic.name(), SHARDS, (short) 1).configs(Map.of("retention.ms", "60000"));
            admin.createTopics(List.of(brief)).all().get();
            until(() -> admin.listTopics().names().get().contains(topic.name()));
            Pipeline.start(settings("adopted", SHARDS, AnalysisSettings.DEFAULT, Map.of()))
                    .close();

            until(() -> admin.describeConfigs(List.of(topic))
                    .all()
                    .get()
                    .get(topic)
                    .get("retention.ms")
                    .value()
                    .equals("-1"));
        }
    }

    @Test
    void deletesRecordsFromTheTopicOnceTheyAreIndexed() throws Exception {
        PipelineSettings eager =
                settings("purged", SHARDS, AnalysisSettings.DEFAULT, Map.of("repartition.purge.interval.ms", "100"));
        List<Document> documents = documents(0, 100);
        try (Pipeline pipeline = Pipeline.start(eager);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
            until(() -> isCaughtUp(pipeline));
            send(pipeline, documents);
            TopicPartition partition = new TopicPartition("purged-documents", 0);
            long end = pipeline.localShards().get(0).offset();

            assertThat(end).isPositive();
            until(() -> end
                    == admin.listOffsets(Map.of(partition, OffsetSpec.earliest()))
                            .partitionResult(partition)
                            .get()
                            .offset());
        }
        Utils.delete(eager.folder().toFile());
        try (Pipeline pipeline = ready("purged")) {
            assertThat(contents(pipeline)).containsExactlyInAnyOrderElementsOf(documents);
        }
    }

    @Test
    void anIdleStoreFreesTheSpaceOfPurgedDocuments() throws Exception {
        try (Pipeline pipeline = ready("idle")) {
            send(pipeline, documents(0, 20_000));
        }
        long full = tableBytes("idle");
        try (Pipeline pipeline = ready("idle")) {
            Batch batch = pipeline.newBatch();
            documents(10, 20_000).forEach(document -> batch.delete(document.id()));
            assertThat(pipeline.awaitVisible(batch.await(), TIMEOUT)).isEmpty();
            pipeline.rebuild().get();

            until(() -> tableBytes("idle") < full / 2);
            assertThat(contents(pipeline)).containsExactlyInAnyOrderElementsOf(documents(0, 10));
        }
    }

    @Test
    void namesAPortThatIsTaken() {
        assertThatThrownBy(() -> EmbeddedBroker.start(folder.resolve("second"), broker.port()))
                .isInstanceOf(SetupException.class)
                .hasMessageStartingWith("Kafka cannot listen on 127.0.0.1:" + broker.port());
    }

    private static long tableBytes(String name) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve(name))) {
            return files.filter(file -> file.toString().endsWith(".sst"))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        } catch (UncheckedIOException deletedMeanwhile) {
            return Long.MAX_VALUE;
        }
    }

    private static void overwriteTheMiddle(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        if (bytes.length > 10_000) {
            bytes[bytes.length / 2] ^= 0x55;
            Files.write(file, bytes);
        }
    }

    private static PipelineSettings settings(
            String name, int shards, AnalysisSettings analysis, Map<String, String> kafka) {
        return new PipelineSettings(
                name,
                broker.bootstrapServers(),
                folder.resolve(name),
                shards,
                "127.0.0.1:7070",
                false,
                analysis,
                IndexSettings.of(null, 64 << 20),
                kafka);
    }

    private static Pipeline ready(String name) {
        Pipeline pipeline = Pipeline.start(settings(name, SHARDS, AnalysisSettings.DEFAULT, Map.of()));
        until(() -> isCaughtUp(pipeline));
        return pipeline;
    }

    private static boolean isCaughtUp(Pipeline pipeline) {
        pipeline.refreshLag();
        return pipeline.localShards().size() == SHARDS && lag(pipeline) == 0;
    }

    private static Map<TopicPartition, Long> ends(Admin admin, String topic) throws Exception {
        Map<TopicPartition, Long> ends = new HashMap<>();
        for (int shard = 0; shard < SHARDS; shard++) {
            TopicPartition partition = new TopicPartition(topic, shard);
            ends.put(
                    partition,
                    admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                            .partitionResult(partition)
                            .get()
                            .offset());
        }
        return ends;
    }

    private static long lag(Pipeline pipeline) {
        return pipeline.localShards().stream().mapToLong(LocalShard::lag).sum();
    }

    private static KafkaProducer<byte[], byte[]> producer(Map<String, Object> more) {
        Map<String, Object> config = new HashMap<>(more);
        config.put("bootstrap.servers", broker.bootstrapServers());
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    private static void write(KafkaProducer<byte[], byte[]> producer, String name, Document document) {
        byte[] value = new DocumentSerde().encode(document);
        assertThat(producer.send(
                        new ProducerRecord<>(name + "-documents", document.id().getBytes(UTF_8), value)))
                .succeedsWithin(TIMEOUT);
    }
}
