package dev.cooccur.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.topology.SetupException;
import dev.cooccur.topology.source.SourceSettings;
import dev.cooccur.topology.source.SourceTopic;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** {@link SourceTopic} on a real broker. */
class SourceTopicTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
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
        URI url = URI.create("http://127.0.0.1:" + registry.getAddress().getPort());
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
            await().atMost(PATIENCE)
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
            read(server, Map.of());
            awaitRead(server, 2);
            read(server, Map.of("text", List.of("remark")));
            read(server, Map.of("text", List.of("remark")));
            awaitRead(server, 3);
            assertThat(server.top("k=10")).containsExactly("found=1");
        }
    }

    @Test
    void refusesAMissingTopicAndItsOwn() {
        assertThatExceptionOfType(SetupException.class)
                .isThrownBy(() -> start("absent", Map.of(), null))
                .withMessageContaining("no topic absent");
        SourceSettings own = new SourceSettings("cooccur-documents", ReadOptions.forCommand(Map.of()), null);
        assertThatExceptionOfType(SetupException.class)
                .isThrownBy(() -> SourceTopic.start(TestServer.empty().server().pipeline(), own))
                .withMessageContaining("writes itself");
    }

    private static void read(TestServer server, Map<String, List<String>> mapping) {
        SourceSettings settings = new SourceSettings("notes", ReadOptions.forCommand(mapping), null);
        try (SourceTopic source = SourceTopic.start(server.server().pipeline(), settings)) {
            await().atMost(PATIENCE)
                    .until(() -> Long.valueOf(0).equals(source.progress().lag()));
        }
    }

    private static TestServer start(String topic, Map<String, List<String>> mapping, URI registry) {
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
        await().atMost(PATIENCE).untilAsserted(() -> {
            JsonNode status = status(server);
            assertThat(status.at("/rejected/count").asInt()).isEqualTo(rejected);
            assertThat(status.get("lag").asLong()).isZero();
        });
    }

    private static JsonNode status(TestServer server) {
        return server.get("/v1/status");
    }
}
