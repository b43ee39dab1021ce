package dev.cooccur.server.broker;

import static dev.cooccur.server.broker.Pipelines.PATIENCE;
import static dev.cooccur.server.broker.Pipelines.contents;
import static dev.cooccur.server.broker.Pipelines.documents;
import static dev.cooccur.server.broker.Pipelines.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.topology.Batch;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.PipelineSettings;
import dev.cooccur.topology.SetupException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Instances on a broker that demands SASL, which every one of their clients must therefore be given. */
class SecuredClusterTest {
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"test\" password=\"%s\"";
    private static final String PASSWORD = "example-password";

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(
                folder.resolve("kafka"),
                "127.0.0.1",
                0,
                Map.of(
                        "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms", "PLAIN",
                        "sasl.mechanism.inter.broker.protocol", "PLAIN",
                        "listener.name.clients.plain.sasl.jaas.config",
                                LOGIN.formatted(PASSWORD) + " user_test=\"" + PASSWORD + "\";"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void twoInstancesShareTheShardsAndOneTakesOverFromItsStandby() {
        List<Document> documents = documents(0, 1000);
        try (Pipeline first = Pipeline.start(settings(1, PASSWORD))) {
            try (Pipeline second = Pipeline.start(settings(2, PASSWORD))) {
                until(() -> first.localShards().size() == 1
                        && second.localShards().size() == 1
                        && first.standbys().size() == 2
                        && first.owners().equals(second.owners()));
                int remote = second.localShards().get(0).number();
                assertThat(first.owners()).containsEntry(remote, "127.0.0.1:2");
                assertThat(first.standbys()).containsEntry(remote, List.of("127.0.0.1:1"));

                Batch batch = first.newBatch();
                documents.forEach(batch::send);
                Map<Integer, Long> offsets = batch.await();
                assertThat(first.awaitVisible(offsets, PATIENCE)).containsExactly(remote);
                assertThat(second.awaitVisible(offsets, PATIENCE)).containsExactly(1 - remote);
                until(() -> first.backlog() == 0);
            }
            until(() -> first.localShards().size() == 2);
            assertThat(contents(first)).containsExactlyInAnyOrderElementsOf(documents);
        }
    }

    @Test
    void aWrongPasswordIsNamedAsTheCauseButNotShown() {
        PipelineSettings settings = settings(3, "wrong-password");

        assertThatThrownBy(() -> Pipeline.start(settings))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("Invalid username or password")
                .hasMessageNotContaining("wrong-password");
        assertThat(settings.toString()).doesNotContain("wrong-password");
    }

    private static PipelineSettings settings(int instance, String password) {
        return new PipelineSettings(
                "secured",
                broker.bootstrapServers(),
                folder.resolve("instance-" + instance),
                2,
                "127.0.0.1:" + instance,
                true,
                AnalysisSettings.DEFAULT,
                IndexSettings.of(null, 64 << 20),
                Map.of(
                        "security.protocol", "SASL_PLAINTEXT",
                        "sasl.mechanism", "PLAIN",
                        "sasl.jaas.config", LOGIN.formatted(password) + ";",
                        "replication.factor", "1"));
    }
}
