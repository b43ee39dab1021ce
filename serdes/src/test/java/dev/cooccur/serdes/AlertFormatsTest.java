package dev.cooccur.serdes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertStatus;
import dev.cooccur.mining.alerts.AlertUpdate;
import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.IncidentAlert;
import dev.cooccur.mining.alerts.PairsAlert;
import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.alerts.RuleEvent;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.alerts.ledger.Episode;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.EmergingQuery;
import dev.cooccur.mining.emerging.Story;
import dev.cooccur.mining.emerging.Thresholds;
import dev.cooccur.mining.stories.Sensitivity;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;

/** Pins the headers, and checks the bodies against Avro's own reader and writer. */
class AlertFormatsTest {
    private static final Story STORY = new Story(
            List.of("airbag", "öl"),
            3,
            List.of(new Story.Pair("airbag", "öl", 12, 1, 70.5)),
            List.of(new Story.Example("c-1", -5, "Öl")));
    private static final Comparison COMPARISON = new Comparison(-1_000, 2_000, 200, 4_800);
    private static final PairsRule RULE = new PairsRule(
            "defects",
            "id",
            new EmergingQuery(1, 2, "make:volvo", null, new Thresholds(3, 4.5, 6.5), 7, 8),
            9,
            10,
            List.of("desk"),
            List.of(11L, 12L));

    private static final DetectorRule NEWS = new DetectorRule(
            "news", "id", RuleKind.STORIES, "öl", Sensitivity.HIGH, true, List.of("desk"), List.of(1L));
    private static final Incident INCIDENT = new Incident(
            RuleKind.STORIES, "s", "Öl leak", List.of("öl"), 1, 2, 3, 4, "öl", 5, 6.5, 7.5, 8L, STORY.examples());
    private static final IncidentAlert ALERT = new IncidentAlert("a", "news", 9, INCIDENT, 10, List.of("desk"));

    @Test
    void theRecordsOfStoriesAndVolume() throws IOException {
        assertThat(check(new DetectorRuleSerde(), NEWS, "3b6d388d57e785b3"))
                .contains("\"kind\": \"stories\"", "\"sensitivity\": \"high\"");
        assertThat(check(new IncidentAlertSerde(), ALERT, "e19f2e80f820de37"))
                .contains(
                        "\"first\": 1, \"detected\": 2, \"last\": 3, \"ends\": 4", "\"expected\": 6.5, \"score\": 7.5");
        check(new AlertUpdateSerde(), new AlertUpdate("a", AlertState.ENDED, ALERT), "97720f5d47f0571c");
        check(RuleEvents.STATUS_CHANGES, new RuleEvent.StatusChange("a", AlertStatus.DISMISSED), "ddf8bbc319572c36");
    }

    @Test
    void eventsShareATopicAndAreToldApartByTheirHeaders() {
        Finding finding = new Finding(RULE, COMPARISON, List.of(new Finding.Sighting(List.of(1L), STORY)));
        Map.of(
                        "ff72dad1997769f3", finding,
                        "f4e77e3b4d085c4e", new RuleEvent.Known(finding),
                        "3cf61105cb884875", new RuleEvent.Observation(NEWS, INCIDENT, List.of(1L), Set.of("s", "t")),
                        "d0d35cbcc1450a20", new RuleEvent.Watermark("id", -1),
                        "ddf8bbc319572c36", new RuleEvent.StatusChange("a", AlertStatus.OPEN))
                .forEach((header, event) -> {
                    assertThat(HexFormat.of().formatHex(RuleEvents.encode(event)))
                            .startsWith("c301" + header);
                    assertThat(RuleEvents.decode(RuleEvents.encode(event))).isEqualTo(event);
                });
    }

    @Test
    void episodesAndCheckpointsOfVersionOneAreRead() {
        HexFormat hex = HexFormat.of();

        assertThat(new EpisodeSerde().decode(hex.parseHex("c301c89fbb08a10453b1" + "0261046964020a020406020800")))
                .isEqualTo(new Episode(
                        "a", "id", 5L, 1, 2, 3, List.of(4L), new Episode.Standing(false, 0, false, false), null));
        assertThat(new CheckpointSerde().decode(hex.parseHex("c30170d9fcf80f538f48" + "0469640202000404060000")))
                .isEqualTo(new Checkpoint("id", List.of(1L), List.of(2L, 3L), null, null, List.of()));
    }

    @Test
    void rule() throws IOException {
        assertThat(check(new RuleSerde(), RULE, "59f965660f7ab203"))
                .contains("\"min_count\": 3, \"min_ratio\": 4.5, \"min_score\": 6.5, \"limit\": 7, \"max_pairs\": 8");
    }

    @Test
    void alert() throws IOException {
        PairsAlert alert = new PairsAlert("a", "defects", 3_000, COMPARISON, STORY, 4, List.of("desk"));

        assertThat(check(new AlertSerde(), alert, "294915c09f0afb3f"))
                .contains("\"documents\": 200", "\"count\": 12, \"baseline_count\": 1", "\"left_out\": 4");
    }

    @Test
    void workingRecords() throws IOException {
        Finding finding = new Finding(RULE, COMPARISON, List.of(new Finding.Sighting(List.of(Long.MIN_VALUE), STORY)));
        check(new FindingSerde(), finding, "ff72dad1997769f3");
        Episode.Standing standing = new Episode.Standing(true, 6, true, false);
        assertThat(check(
                        new EpisodeSerde(),
                        new Episode("a", "id", 5L, 1, 2, 3, List.of(4L), standing, ALERT),
                        "347c7f1c40ce810d"))
                .contains("\"ongoing\": true, \"ends\": 6, \"dismissed\": true, \"known\": false");
        check(
                new CheckpointSerde(),
                new Checkpoint("id", List.of(1L), List.of(2L, 3L), "why", 4L, List.of(5L)),
                "14e4b53558220cd6");
        check(new DeliverySerde(), new Delivery(9, List.of(3L), 2, 4, null), "4b68d15d7e3a4e1b");
    }

    /** Returns the record as Avro reads it. */
    private static <T> String check(AvroFormat<T> format, T value, String header) throws IOException {
        byte[] bytes = format.encode(value);
        GenericRecord generic =
                new BinaryMessageDecoder<GenericRecord>(new GenericData(), format.schema()).decode(bytes);

        assertThat(new BinaryMessageEncoder<GenericRecord>(new GenericData(), format.schema()).encode(generic))
                .isEqualTo(ByteBuffer.wrap(bytes));
        assertThat(format.decode(bytes)).isEqualTo(value);
        assertThat(HexFormat.of().formatHex(bytes)).startsWith("c301" + header);
        return generic.toString();
    }
}
