package dev.cooccur.server.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.PipelineSettings;
import dev.cooccur.topology.SetupException;
import dev.cooccur.topology.doctor.Diagnosis;
import dev.cooccur.topology.doctor.Doctor;
import dev.cooccur.topology.kafka.TopicSetup;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    private static final int RECORDS = 5;

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    /** No test here needs a transaction, so the broker may be one that cannot hold any. */
    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(
                folder.resolve("kafka"), "127.0.0.1", 0, Map.of("transaction.state.log.replication.factor", "3"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    /** The JVM's flight recorder sees each call of {@code fsync}. */
    @Test
    void syncsEachBatchBeforeItConfirmsIt() throws Exception {
        Map<String, Object> client = Map.of("bootstrap.servers", broker.bootstrapServers(), "linger.ms", 0);
        Path events = folder.resolve("syncs.jfr");
        try (Admin admin = Admin.create(client);
                Producer<String, String> producer =
                        new KafkaProducer<>(client, new StringSerializer(), new StringSerializer());
                Recording recording = new Recording()) {
            admin.createTopics(List.of(new NewTopic("synced", 1, (short) 1)))
                    .all()
                    .get();
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            for (int i = 0; i < RECORDS; i++) {
                producer.send(new ProducerRecord<>("synced", "record")).get();
            }
            recording.stop();
            recording.dump(events);
        }
        assertThat(RecordingFile.readAllEvents(events))
                .map(event -> String.valueOf(event.getString("path")))
                .filteredOn(path -> path.contains("synced-0") && path.endsWith(".log"))
                .hasSizeGreaterThanOrEqualTo(RECORDS);
    }

    @Test
    void aTopicThatIsNoLongerWrittenGivesUpItsReplacedAndDeletedRecords() throws Exception {
        Map<String, Object> client = Map.of("bootstrap.servers", broker.bootstrapServers(), "linger.ms", 0);
        String value = "x".repeat(400_000);
        try (Admin admin = Admin.create(client);
                Producer<String, String> producer =
                        new KafkaProducer<>(client, new StringSerializer(), new StringSerializer())) {
            admin.createTopics(List.of(
                            new NewTopic("queue", 1, (short) 1),
                            new NewTopic("table", 1, (short) 1).configs(TopicSetup.CHANGELOG)))
                    .all()
                    .get();
            for (int i = 0; i < RECORDS; i++) {
                producer.send(new ProducerRecord<>("queue", "key", value)).get();
                producer.send(new ProducerRecord<>("table", "key", value)).get();
            }
            admin.deleteRecords(Map.of(new TopicPartition("queue", 0), RecordsToDelete.beforeOffset(RECORDS)))
                    .all()
                    .get();
        }
        Pipelines.until(() -> recordBytes("queue-0") == 0 && recordBytes("table-0") / value.length() == 1);
    }

    private static long recordBytes(String partition) {
        return Stream.of(folder.resolve("kafka").resolve(partition).toFile().listFiles())
                .filter(file -> file.getName().contains(".log"))
                .mapToLong(File::length)
                .sum();
    }

    @Test
    void aClusterTooSmallForItsTransactionLogIsNamedAtTheStartAndByTheDoctor() {
        PipelineSettings settings = new PipelineSettings(
                "lonely",
                broker.bootstrapServers(),
                folder.resolve("state"),
                1,
                "127.0.0.1:1",
                true,
                AnalysisSettings.DEFAULT,
                IndexSettings.of(null, 64 << 20),
                Map.of());
        String advice = "transaction.state.log.replication.factor is 3, but the cluster has 1 broker";
        assertThatThrownBy(() -> Pipeline.start(settings))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(advice);

        List<Diagnosis> diagnoses = new ArrayList<>();
        Doctor.examine(settings, List.of(), null, diagnoses::add);
        assertThat(diagnoses)
                .filteredOn(diagnosis -> diagnosis.level() != Diagnosis.Level.OK)
                .singleElement()
                .asString()
                .contains(advice);
    }
}
