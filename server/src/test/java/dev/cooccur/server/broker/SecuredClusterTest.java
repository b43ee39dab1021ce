package dev.cooccur.server.broker;

import static dev.cooccur.server.broker.Pipelines.TIMEOUT;
import static dev.cooccur.server.broker.Pipelines.contents;
import static dev.cooccur.server.broker.Pipelines.documents;
import static dev.cooccur.server.broker.Pipelines.send;
import static dev.cooccur.server.broker.Pipelines.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.topology.Batch;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.PipelineSettings;
import dev.cooccur.topology.SetupException;
import dev.cooccur.topology.doctor.Diagnosis;
import dev.cooccur.topology.doctor.Doctor;
import dev.cooccur.topology.kafka.SubTopology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Instances and the doctor on a {@link HostedBroker}, as a user with no more ACLs than the manual lists. */
class SecuredClusterTest {
    private static final int BATCH = 50;

    @TempDir
    static Path folder;

    private static HostedBroker broker;

    @BeforeAll
    static void startBroker() throws Exception {
        broker = new HostedBroker(folder);
        broker.grant(
                ResourceType.TOPIC,
                "app-",
                AclOperation.CREATE,
                AclOperation.READ,
                AclOperation.WRITE,
                AclOperation.DESCRIBE_CONFIGS);
        broker.grant(ResourceType.TOPIC, "app-pair-documents", AclOperation.DELETE);
        broker.grant(ResourceType.GROUP, "app-", AclOperation.READ);
        broker.grant(ResourceType.TRANSACTIONAL_ID, "app-", AclOperation.WRITE);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void twoInstancesShareTheShardsAndOneTakesOverFromItsStandby() {
        List<Document> documents = documents(0, 1000);
        try (Pipeline first = Pipeline.start(settings("app-pair", 1, app()))) {
            long restoredBefore;
            try (Pipeline second = Pipeline.start(settings("app-pair", 2, app()))) {
                until(() -> first.localShards().size() == 1
                        && second.localShards().size() == 1
                        && first.standbys().size() == 2
                        && first.owners().equals(second.owners()));
                int remote = second.localShards().get(0).number();
                assertThat(first.owners()).containsEntry(remote, "127.0.0.1:2");
                assertThat(first.standbys()).containsEntry(remote, List.of("127.0.0.1:1"));

                // A shard may store many documents in one record, so they come in many batches.
                for (int from = 0; from < documents.size(); from += BATCH) {
                    Batch batch = first.newBatch();
                    documents.subList(from, from + BATCH).forEach(batch::send);
                    Map<Integer, Long> offsets = batch.await();
                    assertThat(first.awaitVisible(offsets, TIMEOUT)).containsExactly(remote);
                    assertThat(second.awaitVisible(offsets, TIMEOUT)).containsExactly(1 - remote);
                }
                until(() -> first.backlog() == 0 && first.stats().standbyUpdates() >= documents.size() / BATCH);
                restoredBefore = first.stats().restored();
            }
            until(() -> first.localShards().size() == 2);
            assertThat(contents(first)).containsExactlyInAnyOrderElementsOf(documents);
            // A full restore would read again all that the standby has copied.
            assertThat(first.stats().restored() - restoredBefore)
                    .isLessThan(first.stats().standbyUpdates());
        }
        assertThat(failures(settings("app-pair", 1, app()))).isEmpty();
    }

    @Test
    void topicsFallBackToTheSettingsThatTheClusterAllows() throws Exception {
        List<SubTopology> alerting = List.of(new AlertTopology());
        assertThat(examine(settings("app-small", 1, app())))
                .anySatisfy(
                        diagnosis -> assertThat(diagnosis.detail()).endsWith("with the cluster's own segment.bytes"));
        try (Pipeline pipeline = Pipeline.start(settings("app-serverless", 1, app()), alerting);
                Admin admin = broker.admin()) {
            until(() -> pipeline.localShards().size() == 2 || pipeline.stopped().isDone());
            assertThat(pipeline.stopped()).isNotDone();
            ConfigResource documents = new ConfigResource(ConfigResource.Type.TOPIC, "app-serverless-documents");
            assertThat(admin.describeConfigs(List.of(documents))
                            .all()
                            .get()
                            .get(documents)
                            .get("retention.ms")
                            .value())
                    .isEqualTo("-1");
        }
    }

    @Test
    void aRefusedVitalSettingIsOneLine() {
        PipelineSettings settings = settings("app-brief", 1, app());
        assertThatThrownBy(() -> Pipeline.start(settings))
                .isInstanceOf(SetupException.class)
                .hasMessageMatching("Cannot create the topic app-brief-\\w+: Retention is limited to 7 days.");
        assertThat(failures(settings)).anyMatch(failure -> failure.contains("Retention is limited"));
    }

    @Test
    void aTopicThatStreamsItselfCannotCreateStopsThePipeline() {
        SubTopology unlisted = (topology, topics) -> topology.addSource(
                        "unlisted", new ByteArrayDeserializer(), new ByteArrayDeserializer(), topics.rejected())
                .addProcessor(
                        "idle",
                        () -> new Processor<byte[], byte[], Void, Void>() {
                            @Override
                            public void process(Record<byte[], byte[]> record) {}
                        },
                        "unlisted")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                        Stores.inMemoryKeyValueStore("unlisted"), Serdes.String(), Serdes.String())
                                .withLoggingEnabled(Map.of("segment.bytes", "1048576")),
                        "idle");
        try (Pipeline pipeline = Pipeline.start(settings("app-unlisted", 1, app()), List.of(unlisted))) {
            assertThat(pipeline.stopped())
                    .failsWithin(TIMEOUT)
                    .withThrowableThat()
                    .withMessageContaining("segment.bytes");
        }
    }

    @Test
    void withoutTheAclToDeleteTheGrowingTopicIsNamed() {
        Map<String, String> eager = app();
        eager.put("repartition.purge.interval.ms", "100");
        PipelineSettings settings = settings("app-hoard", 1, eager);
        try (Pipeline pipeline = Pipeline.start(settings)) {
            until(() -> pipeline.localShards().size() == 2);
            send(pipeline, documents(0, 10));
            until(() -> !pipeline.problems().isEmpty());
            assertThat(pipeline.problems())
                    .singleElement()
                    .asString()
                    .contains("app-hoard-documents keeps growing", "Delete");
        }
        assertThat(failures(settings)).singleElement().asString().contains("app-hoard-documents", "ACL Delete");
    }

    @Test
    void aNameOutsideTheAclsFailsEveryCheckAndTheStart() {
        PipelineSettings settings = settings("foreign", 1, app());
        assertThat(failures(settings))
                .anyMatch(failure -> failure.startsWith("transactions"))
                .anyMatch(failure -> failure.startsWith("group foreign"))
                .anyMatch(failure -> failure.startsWith("topic foreign-documents"));
        assertThatThrownBy(() -> Pipeline.start(settings))
                .hasMessageContaining("transactional ids that start with foreign-");
    }

    @Test
    void aWrongPasswordIsNamedAsTheCauseButNotShown() {
        PipelineSettings settings = settings("app-pair", 3, broker.login("app", "wrong-password"));

        assertThatThrownBy(() -> Pipeline.start(settings))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("Invalid username or password")
                .hasMessageNotContaining("wrong-password");
        assertThat(settings.toString()).doesNotContain("wrong-password");
        assertThat(failures(settings)).singleElement().asString().contains("Invalid username or password");
    }

    @Test
    void aCertificateThatIsNotTrustedIsNamed() {
        Map<String, String> untrusting = app();
        untrusting.keySet().removeIf(name -> name.startsWith("ssl."));
        PipelineSettings settings = settings("app-pair", 3, untrusting);

        assertThatThrownBy(() -> Pipeline.start(settings)).hasMessageContaining("certification path");
        assertThat(failures(settings)).singleElement().asString().contains("certification path", "trust store");
    }

    private static List<Diagnosis> examine(PipelineSettings settings) {
        List<Diagnosis> all = new ArrayList<>();
        Doctor.examine(settings, List.of(), null, all::add);
        return all;
    }

    private static List<String> failures(PipelineSettings settings) {
        return examine(settings).stream()
                .filter(diagnosis -> diagnosis.level() == Diagnosis.Level.FAILURE)
                .map(diagnosis -> diagnosis.subject() + ": " + diagnosis.detail())
                .toList();
    }

    private static Map<String, String> app() {
        return broker.login("app", HostedBroker.PASSWORD);
    }

    private static PipelineSettings settings(String name, int instance, Map<String, String> kafka) {
        return new PipelineSettings(
                name,
                broker.address(),
                folder.resolve(name + "-" + instance),
                2,
                "127.0.0.1:" + instance,
                true,
                AnalysisSettings.DEFAULT,
                IndexSettings.of(null, 64 << 20),
                kafka);
    }
}
