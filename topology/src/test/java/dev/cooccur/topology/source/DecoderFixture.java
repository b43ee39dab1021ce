package dev.cooccur.topology.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.serdes.DocumentSerde;
import dev.cooccur.serdes.RejectionSerde;
import dev.cooccur.topology.kafka.Topics;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A decoder of the topic {@code events} with a registry, and ways to feed it and read its results. */
abstract class DecoderFixture {
    static final long NOW = 1_700_000_000_000L;
    static final Topics TOPICS = new Topics("index", 4);

    StubRegistry registry;
    SourceDecoder decoder;

    @BeforeEach
    void startRegistry() throws IOException {
        registry = new StubRegistry();
        decoder = decoder(Map.of());
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    static String deletedId(ProducerRecord<byte[], byte[]> result) {
        assertThat(result.topic()).as(() -> reason(result)).isEqualTo(TOPICS.documents());
        assertThat(result.value()).isNull();
        return new String(result.key(), UTF_8);
    }

    SourceDecoder decoder(Map<String, List<String>> mapping) {
        return new SourceDecoder(new SourceSettings("events", ReadOptions.forCommand(mapping), registry.url()), TOPICS);
    }

    ProducerRecord<byte[], byte[]> decode(String key, byte[] value) {
        return decoder.decode(record(key == null ? null : bytes(key), value, 1), "", NOW);
    }

    Document document(String key, String value) {
        return document(decode(key, bytes(value)));
    }

    static Document document(ProducerRecord<byte[], byte[]> result) {
        assertThat(result.topic()).as(() -> reason(result)).isEqualTo(TOPICS.documents());
        Document document = new DocumentSerde().decode(result.value());
        assertThat(result.key()).isEqualTo(bytes(document.id()));
        assertThat(result.partition()).isEqualTo(TOPICS.shardOf(document.id()));
        return document;
    }

    static String reason(ProducerRecord<byte[], byte[]> result) {
        return result.topic().equals(TOPICS.rejected())
                ? new RejectionSerde().decode(result.value()).reason()
                : "accepted";
    }

    static ConsumerRecord<byte[], byte[]> record(byte[] key, byte[] value, long stamp) {
        return new ConsumerRecord<>(
                "events",
                9,
                42,
                stamp,
                TimestampType.CREATE_TIME,
                0,
                0,
                key,
                value,
                new RecordHeaders(),
                Optional.empty());
    }

    static byte[] framed(int schema, String payload) {
        return HexFormat.of().parseHex("00" + HexFormat.of().toHexDigits(schema) + payload);
    }

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
