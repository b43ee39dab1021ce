package dev.cooccur.serdes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.Episode;
import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.EmergingQuery;
import dev.cooccur.mining.emerging.Story;
import dev.cooccur.mining.emerging.Thresholds;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;

/** Pins the headers of version 1, and checks the bodies against Avro's own reader and writer. */
class AlertFormatsTest {
    private static final Story STORY = new Story(
            List.of("airbag", "öl"),
            3,
            List.of(new Story.Pair("airbag", "öl", 12, 1, 70.5)),
            List.of(new Story.Example("c-1", -5, "Öl")));
    private static final Comparison COMPARISON = new Comparison(-1_000, 2_000, 200, 4_800);
    private static final Rule RULE = new Rule(
            "defects",
            "id",
            new EmergingQuery(1, 2, "make:volvo", null, new Thresholds(3, 4.5, 6.5), 7, 8),
            9,
            10,
            List.of("desk"),
            List.of(11L, 12L));

    @Test
    void rule() throws IOException {
        assertThat(check(new RuleSerde(), RULE, "59f965660f7ab203"))
                .contains("\"min_count\": 3, \"min_ratio\": 4.5, \"min_score\": 6.5, \"limit\": 7, \"max_pairs\": 8");
    }

    @Test
    void alert() throws IOException {
        Alert alert = new Alert("a", "defects", 3_000, COMPARISON, STORY, 4, List.of("desk"));

        assertThat(check(new AlertSerde(), alert, "294915c09f0afb3f"))
                .contains("\"documents\": 200", "\"count\": 12, \"baseline_count\": 1", "\"left_out\": 4");
    }

    @Test
    void workingRecords() throws IOException {
        Finding finding = new Finding(RULE, COMPARISON, List.of(new Finding.Sighting(List.of(Long.MIN_VALUE), STORY)));
        check(new FindingSerde(), finding, "ff72dad1997769f3");
        check(new EpisodeSerde(), new Episode("a", "id", 5L, 1, 2, 3, List.of(4L)), "c89fbb08a10453b1");
        check(new EpisodeSerde(), new Episode("a", "id", null, 1, 2, 3, List.of(4L)), "c89fbb08a10453b1");
        check(new CheckpointSerde(), new Checkpoint("id", List.of(1L), List.of(2L, 3L), "why"), "70d9fcf80f538f48");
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
