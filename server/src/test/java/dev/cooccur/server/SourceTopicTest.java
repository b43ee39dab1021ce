package dev.cooccur.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.topology.SetupException;
import dev.cooccur.topology.source.RegistryUrl;
import dev.cooccur.topology.source.SourceSettings;
import dev.cooccur.topology.source.SourceTopic;
import dev.cooccur.topology.source.SourceTopic.SourceProgress;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** {@link SourceTopic} on a real broker. */
class SourceTopicTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(90);
    private static final long DAY = Duration.ofDays(1).toMillis();

    private final String kafka = TestServer.empty().server().bootstrapServers();

    @Test
    void indexesAForeignTopicAndOutlastsItsRegistry() throws Exception {
        AtomicBoolean up = new AtomicBoolean();
        HttpServer registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        registry.createContext("/schemas/ids/1", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(up.get() ? 200 : 503, 0);
                exchange.getResponseBody().write("{\"schema\": \"\\\"string\\\"\"}".getBytes(UTF_8));
            }
        });
        registry.start();
        RegistryUrl url =
                RegistryUrl.parse("http://127.0.0.1:" + registry.getAddress().getPort());
        try (Producer<String, String> producer = producerFor("foreign");
                TestServer server = start("foreign", Map.of(), url)) {
            long now = System.currentTimeMillis();
            producer.beginTransaction();
            send(producer, "foreign", 0, 536_457_600_000L, null, "keyless");
            send(producer, "foreign", 1, now + 400 * DAY, "a", "stale");
            send(producer, "foreign", 1, now, "a", "{\"body\": \"replaced\"}");
            send(producer, "foreign", 2, now + 400 * DAY, null, "keyless");
            send(producer, "foreign", 2, now, "b", "deleted");
            send(producer, "foreign", 2, now, "b", null);
            send(producer, "foreign", 2, now, "c", "{broken");
            producer.commitTransaction();
            producer.beginTransaction();
            send(producer, "foreign", 0, now, null, "aborted");
            producer.flush();
            producer.abortTransaction();
            awaitRead(server, 1);
            assertThat(server.top("k=10")).containsExactly("keyless=2", "replaced=1");
            assertThat(server.top("to=1990-01-01")).containsExactly("keyless=1");

            producer.beginTransaction();
            send(producer, "foreign", 1, now, "a", "\0\0\0\0\1\10avro");
            send(producer, "foreign", 1, now, "d", "behind");
            producer.commitTransaction();
            await().atMost(TIMEOUT)
                    .until(() -> status(server).at("/source/problem").asText().contains("schema registry"));
            server.send("{\"text\": \"uploaded\"}");
            assertThat(server.top("k=10")).containsExactly("keyless=2", "replaced=1", "uploaded=1");
            assertThat(status(server).get("lag").asLong()).isGreaterThanOrEqualTo(2);

            up.set(true);
            awaitRead(server, 1);
            assertThat(server.top("k=10")).containsExactly("keyless=2", "avro=1", "behind=1", "uploaded=1");
            assertThat(status(server).at("/rejected/latest/0/source").asText()).isEqualTo("foreign-2@3");
        } finally {
            registry.stop(0);
        }
    }

    @Test
    void anotherMappingReadsTheTopicAgainAndTheSameDoesNot() throws Exception {
        try (Producer<String, String> producer = producerFor("notes")) {
            producer.beginTransaction();
            send(producer, "notes", 0, System.currentTimeMillis(), null, "{\"remark\": \"found\"}");
            send(producer, "notes", 1, System.currentTimeMillis(), null, "{}");
            producer.commitTransaction();
        }
        try (TestServer server = TestServer.start("of-notes", null, settings -> settings.shards(1))) {
            read(server, "notes", Map.of());
            awaitRead(server, 2);
            read(server, "notes", Map.of("text", List.of("remark")));
            read(server, "notes", Map.of("text", List.of("remark")));
            awaitRead(server, 3);
            assertThat(server.top("k=10")).containsExactly("found=1");
        }
    }

    @Test
    void outlastsExpiredOffsetsRetentionAndATopicThatIsMadeAgain() throws Exception {
        TopicPartition partition = new TopicPartition("fickle", 0);
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka));
                Producer<String, String> producer = producerFor("fickle");
                TestServer server = TestServer.start("of-fickle", null, settings -> settings.shards(1))) {
            sendKeyless(producer, "fickle", "kept", "withdrawn");
            assertThat(read(server, "fickle", Map.of()).missed()).isZero();
            server.call("DELETE", "/v1/documents/fickle-0@1?wait=true").ok();

            await().atMost(TIMEOUT)
                    .ignoreExceptions()
                    .until(() -> admin.deleteConsumerGroups(List.of("of-fickle-source"))
                                    .all()
                                    .get()
                            == null);
            sendKeyless(producer, "fickle", "later");
            read(server, "fickle", Map.of());
            awaitRead(server, 0);
            assertThat(server.top("k=10")).as("after the offsets expired").containsExactly("kept=1", "later=1");

            // Three records and two transaction markers came before, so these start at offset 5.
            sendKeyless(producer, "fickle", "expired", "expired", "survivor");
            admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(7)))
                    .all()
                    .get();
            try (SourceTopic source = open(server, "fickle", Map.of())) {
                assertThat(awaitEnd(source).missed()).isEqualTo(2);

                admin.deleteTopics(List.of("fickle")).all().get();
                await().atMost(TIMEOUT)
                        .until(() -> String.valueOf(source.progress().problem()).contains("deleted"));
                try (Producer<String, String> again = producerFor("fickle")) {
                    sendKeyless(again, "fickle", Collections.nCopies(12, "anew").toArray(String[]::new));
                }
                assertThat(awaitEnd(source).missed()).isEqualTo(2);
            }
            awaitRead(server, 0);
            assertThat(server.top("k=10")).containsExactly("anew=12", "kept=1", "later=1", "survivor=1");
        }
    }

    @Test
    void refusesAMissingTopicAndItsOwn() {
        assertThatExceptionOfType(SetupException.class)
                .isThrownBy(() -> start("absent", Map.of(), null))
                .withMessageContaining("no topic absent");
        SourceSettings own = new SourceSettings("cooccur-documents", ReadOptions.forCommand(Map.of()), null);
        assertThatExceptionOfType(SetupException.class)
                .isThrownBy(() -> SourceTopic.start(TestServer.empty().server().pipeline(), own, Optional::empty))
                .withMessageContaining("writes itself");
    }

    /** Reads the topic to its end, stops, and returns how it stood then. */
    private static SourceProgress read(TestServer server, String topic, Map<String, List<String>> mapping) {
        try (SourceTopic source = open(server, topic, mapping)) {
            return awaitEnd(source);
        }
    }

    private static SourceTopic open(TestServer server, String topic, Map<String, List<String>> mapping) {
        SourceSettings settings = new SourceSettings(topic, ReadOptions.forCommand(mapping), null);
        return SourceTopic.start(server.server().pipeline(), settings, Optional::empty);
    }

    private static SourceProgress awaitEnd(SourceTopic source) {
        return await().atMost(TIMEOUT)
                .until(source::progress, progress -> Long.valueOf(0).equals(progress.lag()));
    }

    private static void sendKeyless(Producer<String, String> producer, String topic, String... texts) throws Exception {
        producer.beginTransaction();
        for (String text : texts) {
            send(producer, topic, 0, System.currentTimeMillis(), null, text);
        }
        producer.commitTransaction();
    }

    private static TestServer start(String topic, Map<String, List<String>> mapping, RegistryUrl registry) {
        SourceSettings source = new SourceSettings(topic, ReadOptions.forCommand(mapping), registry);
        return TestServer.start(
                "of-" + topic, null, settings -> settings.shards(2).source(source));
    }

    private Producer<String, String> producerFor(String topic) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            Map<String, String> anyStamp =
                    Map.of("message.timestamp.after.max.ms", "" + Long.MAX_VALUE, "retention.ms", "-1");
            admin.createTopics(List.of(new NewTopic(topic, 3, (short) 1).configs(anyStamp)))
                    .all()
                    .get();
        }
        Producer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", kafka, "transactional.id", topic),
                new StringSerializer(),
                new StringSerializer());
        producer.initTransactions();
        return producer;
    }

    private static void send(
            Producer<String, String> producer, String topic, int partition, long stamp, String key, String value)
            throws Exception {
        producer.send(new ProducerRecord<>(topic, partition, stamp, key, value)).get();
    }

    private static void awaitRead(TestServer server, int rejected) {
        await().atMost(TIMEOUT).untilAsserted(() -> {
            JsonNode status = status(server);
            assertThat(status.at("/rejected/count").asInt()).isEqualTo(rejected);
            assertThat(status.get("lag").asLong()).isZero();
        });
    }

    private static JsonNode status(TestServer server) {
        return server.get("/v1/status");
    }
}
