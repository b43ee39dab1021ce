package dev.cooccur.alerting.raise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.PairsAlert;
import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.EmergingQuery;
import dev.cooccur.mining.emerging.Story;
import dev.cooccur.mining.emerging.Thresholds;
import dev.cooccur.serdes.AlertSerde;
import dev.cooccur.serdes.FindingSerde;
import dev.cooccur.topology.kafka.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlertTopologyTest {
    private static final PairsRule RULE = new PairsRule(
            "defects",
            "id",
            new EmergingQuery(1_000, 7_000, null, null, Thresholds.DEFAULT, 10, 20),
            100,
            1_000,
            List.of("desk"),
            List.of());

    private final AlertTopology part = new AlertTopology();
    private TopologyTestDriver driver;
    private TestInputTopic<byte[], byte[]> findings;
    private TestOutputTopic<String, PairsAlert> alerts;

    @BeforeEach
    void start(@TempDir Path folder) {
        Topology topology = new Topology();
        part.addTo(topology, new Topics("test", 1));
        Properties config = new Properties();
        config.put("state.dir", folder.toString());
        driver = new TopologyTestDriver(topology, config);
        findings = driver.createInputTopic("test-findings", new ByteArraySerializer(), new ByteArraySerializer());
        alerts = driver.createOutputTopic("test-alerts", new StringDeserializer(), new AlertSerde().deserializer());
    }

    @AfterEach
    void stop() {
        assertThat(part.assignment()).isPositive();
        driver.close();
        assertThat(part.assignment()).isZero();
    }

    @Test
    void aRepeatedFindingRaisesOneAlertUnderItsId() {
        find(RULE, 5_000, 1L);
        find(RULE, 5_000, 1L);

        assertThat(alerts.readKeyValuesToList()).singleElement().satisfies(record -> {
            assertThat(record.key).isEqualTo(record.value.id());
            assertThat(record.value.destinations()).containsExactly("desk");
        });
    }

    @Test
    void aStoryStaysSilentWhileAnyPairThatItHasHadEmerges() {
        find(RULE, 5_000, 1L);
        find(RULE, 6_000, 1L, 2L);
        find(RULE, 7_000, 2L);
        find(RULE, 8_000, 1L);
        find(RULE, 4_000, 2L);
        find(RULE, 9_100, 1L);

        assertThat(alerts.readValuesToList())
                .map(alert -> alert.comparison().to())
                .containsExactly(5_000L, 9_100L);
    }

    @Test
    void rulesDoNotShareTheirMemory() {
        find(RULE, 5_000, 1L);
        find(RULE.withOrigin("other", List.of()), 5_000, 1L);

        assertThat(alerts.readValuesToList()).map(PairsAlert::id).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void garbageIsSkippedAndOldEpisodesLeaveTheStore() {
        findings.pipeInput(new byte[] {1, 2, 3});
        findings.pipeInput((byte[]) null);
        find(RULE, 5_000, 1L);
        assertThat(driver.getKeyValueStore(AlertTopology.STORE).approximateNumEntries())
                .isOne();

        driver.advanceWallClockTime(Duration.ofDays(31));

        assertThat(driver.getKeyValueStore(AlertTopology.STORE).approximateNumEntries())
                .isZero();
    }

    private void find(PairsRule rule, long end, Long... keys) {
        Story story = new Story(List.of("a", "b"), 1, List.of(new Story.Pair("a", "b", 9, 0, 40)), List.of());
        Finding finding = new Finding(
                rule, new Comparison(end - 1_000, end, 100, 700), List.of(new Finding.Sighting(List.of(keys), story)));
        findings.pipeInput(new FindingSerde().encode(finding));
    }
}
