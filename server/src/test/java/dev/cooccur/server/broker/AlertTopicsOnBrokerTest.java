package dev.cooccur.server.broker;

import static dev.cooccur.server.broker.Pipelines.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.server.TestServer;
import dev.cooccur.server.alerts.RuleSettings;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.PipelineSettings;
import dev.cooccur.topology.SetupException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The topics of alerting, when others have had a hand in them. */
class AlertTopicsOnBrokerTest {
    private final String kafka = TestServer.empty().server().bootstrapServers();
    private final Admin admin = Admin.create(Map.of("bootstrap.servers", kafka));

    @TempDir
    Path folder;

    @AfterEach
    void closeAdmin() {
        admin.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"alerts", "findings", "rules", "progress", "alert-updates"})
    void aTopicWithSeveralPartitionsIsRefused(String kind) throws Exception {
        String index = "wide" + kind;
        create(index + "-" + kind, 3);

        assertThatThrownBy(() -> start(index).close())
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(index + "-" + kind + " has 3 partitions, but must have 1");
    }

    @Test
    void rulesAndProgressAreKeptFromExpiring() throws Exception {
        List<String> names = List.of("brief-rules", "brief-progress");
        for (String name : names) {
            create(name, 1);
        }

        start("brief").close();

        for (String name : names) {
            ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
            until(() -> admin.describeConfigs(List.of(topic))
                    .all()
                    .get()
                    .get(topic)
                    .get("cleanup.policy")
                    .value()
                    .equals("compact"));
        }
    }

    @Test
    void aRuleMadeTwiceAtOnceKeepsItsFirstOrigin() throws Exception {
        Rule first = RuleSettings.parse("r={}").withOrigin("first", List.of(1L));
        Rule second = first.withOrigin("second", List.of(2L));
        try (Pipeline pipeline = start("raced");
                AlertLog log = new AlertLog(pipeline)) {
            log.save(first);
            log.save(second);
            log.catchUpWithRules();
            assertThat(log.rules()).containsExactly(first);

            log.delete("r");
            log.save(second);
            log.catchUpWithRules();
            assertThat(log.rules()).containsExactly(second);
        }
    }

    private void create(String topic, int partitions) throws Exception {
        admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1)))
                .all()
                .get();
        until(() -> admin.listTopics().names().get().contains(topic));
    }

    private Pipeline start(String index) {
        return Pipeline.start(
                new PipelineSettings(
                        index,
                        kafka,
                        folder,
                        1,
                        "127.0.0.1:7070",
                        false,
                        AnalysisSettings.DEFAULT,
                        IndexSettings.of(null, 64 << 20),
                        Map.of()),
                List.of(new AlertTopology()));
    }
}
