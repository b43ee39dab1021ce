package dev.cooccur.topology.kafka;

import dev.cooccur.index.Limits;
import dev.cooccur.stores.BoundedRocksDb;
import dev.cooccur.topology.PipelineSettings;
import dev.cooccur.topology.SetupException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;

/**
 * The configuration of Kafka Streams and of every other client: our defaults, then the operator's properties. The other
 * clients take theirs from Streams, so prefixes such as {@code producer.} and {@code admin.} reach them too.
 */
public final class KafkaProperties {
    /** Properties that options set, or that exact answers rest on, whatever their prefix. */
    private static final Set<String> RESERVED = Set.of(
            "application.id",
            "application.server",
            "bootstrap.servers",
            "state.dir",
            "processing.guarantee",
            "processing.exception.handler",
            "production.exception.handler",
            "group.protocol",
            "auto.offset.reset",
            "partitioner.class",
            "partitioner.ignore.keys");

    /** Bounds the time from a record's arrival until queries see it, and paces the installation of segments. */
    public static final Duration PUNCTUATION_INTERVAL = Duration.ofMillis(50);

    /** Failover takes this long, plus a rebalance. Heartbeats have a thread of their own, so only a full stop trips it. */
    private static final int SESSION_MILLIS = 10_000;

    /** The broker syncs every batch, so batches should be few. Commits and {@code Batch.await} cut the wait short. */
    private static final int LINGER_MILLIS = 200;

    /** Under what a broker accepts by default. */
    private static final int MAX_BATCH_BYTES = 896 << 10;

    /** The most that a producer's open batches, one for each shard, take together. */
    private static final int OPEN_BATCHES_BYTES = 8 << 20;

    /** Enough full batches to keep the connection busy. A producer keeps on the heap whatever it has once used. */
    private static final int QUEUED_BATCHES_BYTES = 3 * MAX_BATCH_BYTES;

    private final PipelineSettings settings;
    private final Map<String, Object> properties = new HashMap<>();
    private final StreamsConfig config;

    public KafkaProperties(PipelineSettings settings) {
        this.settings = settings;
        putDefaults();
        settings.kafka().forEach((name, value) -> {
            if (RESERVED.contains(name.replaceFirst("^((main|restore|global)\\.)?(consumer|producer|admin)\\.", ""))) {
                throw new SetupException("The Kafka property " + name + " cannot be set: Cooccur sets it itself");
            }
            // Streams prefers a prefixed default to the operator's plain property.
            properties
                    .keySet()
                    .removeIf(
                            key -> key.endsWith("." + name) && !settings.kafka().containsKey(key));
            properties.put(name, value);
        });
        config = new StreamsConfig(properties);
    }

    private void putDefaults() {
        properties.put("application.id", settings.name());
        properties.put("application.server", settings.advertise());
        properties.put("bootstrap.servers", settings.bootstrapServers());
        properties.put("processing.guarantee", StreamsConfig.EXACTLY_ONCE_V2);
        properties.put("group.protocol", "classic");
        properties.put("enable.metrics.push", false);

        // Without transactional stores, a crash would wipe them. Their buffers are on the heap and off it.
        properties.put("enable.transactional.statestores", true);
        properties.put("statestore.uncommitted.max.bytes", 32 << 20);
        properties.put("statestore.cache.max.bytes", 0);
        properties.put("rocksdb.config.setter", BoundedRocksDb.class);

        // Queries do not wait for commits, so these can be far apart. Punctuations do wait for polls.
        properties.put("commit.interval.ms", 500);
        properties.put("poll.ms", PUNCTUATION_INTERVAL.toMillis() / 2);
        // A task has one input, so it never needs to wait for another; deciding that took 8% of the thread's time.
        properties.put("max.task.idle.ms", -1);
        properties.put("num.stream.threads", Math.min(settings.shards(), streamThreads()));
        properties.put("repartition.purge.interval.ms", 5000);

        // Not LZ4, whose native library stays in the temp folder after every crash.
        properties.put("producer.compression.type", "zstd");
        properties.put("producer.compression.zstd.level", 1);
        // Large batches, one request at a time: behind a batch that must be retried, all others would fail too.
        int batchBytes = Math.min(MAX_BATCH_BYTES, OPEN_BATCHES_BYTES / settings.shards());
        properties.put("producer.batch.size", batchBytes);
        properties.put("producer.buffer.memory", settings.shards() * batchBytes + QUEUED_BATCHES_BYTES);
        properties.put("producer.linger.ms", LINGER_MILLIS);
        properties.put("producer.max.in.flight.requests.per.connection", 1);
        properties.put("main.consumer.max.poll.records", recordsPerPoll(1000));
        properties.put("restore.consumer.max.poll.records", recordsPerPoll(10_000));
        // The restore consumer's other requests queue behind its fetch.
        properties.put("restore.consumer.fetch.max.wait.ms", 100);
        properties.put("consumer.fetch.max.bytes", 8 << 20);

        properties.put("main.consumer.session.timeout.ms", SESSION_MILLIS);
        properties.put("main.consumer.heartbeat.interval.ms", 1000);
        properties.put("num.standby.replicas", settings.clustered() ? 1 : 0);
        // A new instance warms up all the shards that it will get, and takes them within the shortest time allowed.
        properties.put("max.warmup.replicas", settings.shards());
        properties.put("probing.rebalance.interval.ms", 60_000);
    }

    /** A fetch is bounded only while compressed, so even a poll of the largest documents must fit a quarter of the heap. */
    private static int recordsPerPoll(int atMost) {
        return (int) Math.min(atMost, Runtime.getRuntime().maxMemory() / 4 / Limits.MAX_DOCUMENT_BYTES);
    }

    /**
     * Rebuilds, queries and perhaps the broker need the other half of the cores. On two, though, one thread alone falls
     * behind the uploads, and then finishes a load with the second core idle.
     */
    private static int streamThreads() {
        return Math.max(halfTheCores(), Math.min(2, Runtime.getRuntime().availableProcessors()));
    }

    public static int halfTheCores() {
        return Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
    }

    /** The configuration of Streams, which returns to its place in the group at once under a known instance id. */
    public StreamsConfig streams(Path stateFolder, String instanceId) {
        Map<String, Object> all = new HashMap<>(properties);
        all.put("state.dir", stateFolder.toString());
        all.putIfAbsent("group.instance.id", instanceId);
        return new StreamsConfig(all);
    }

    public Map<String, Object> admin() {
        return config.getAdminConfigs(settings.name() + "-admin");
    }

    /** A producer outside transactions. It gives up soon enough for an HTTP request to get an answer. */
    public Producer<byte[], byte[]> newProducer(String purpose) {
        Map<String, Object> producer = config.getProducerConfigs(settings.name() + "-" + purpose);
        producer.remove("transaction.timeout.ms");
        producer.remove("transactional.id");
        Map.of("max.block.ms", 15_000, "request.timeout.ms", 15_000)
                .forEach((name, value) -> putUnlessGiven(producer, name, value));
        putUnlessGiven(
                producer,
                "delivery.timeout.ms",
                number(producer, "request.timeout.ms") * 2 + number(producer, "linger.ms"));
        return new KafkaProducer<>(producer, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A consumer of committed records, outside any group, that starts at the beginning. */
    public Consumer<byte[], byte[]> newReader(String purpose) {
        Map<String, Object> consumer = config.getGlobalConsumerConfigs(settings.name() + "-" + purpose);
        consumer.put("auto.offset.reset", "earliest");
        consumer.put("max.poll.records", 500);
        return new KafkaConsumer<>(consumer, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** A consumer of committed records in a group of its own, whose positions the caller sets and commits. */
    public Consumer<byte[], byte[]> newGroupReader(String group) {
        Map<String, Object> consumer = config.getGlobalConsumerConfigs(group);
        consumer.put("group.id", group);
        // The caller must learn of records that were deleted before it read them.
        consumer.put("auto.offset.reset", "none");
        consumer.put("allow.auto.create.topics", false);
        consumer.put("session.timeout.ms", (int) session().toMillis());
        consumer.put("heartbeat.interval.ms", 1000);
        // New partitions are found this soon, and each poll is worth a transaction.
        consumer.putIfAbsent("metadata.max.age.ms", 10_000);
        consumer.put("max.poll.records", 5000);
        return new KafkaConsumer<>(consumer, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    public Producer<byte[], byte[]> newTransactionalProducer(String id) {
        Map<String, Object> producer = config.getProducerConfigs(id.replaceAll("[^\\w.-]", "-"));
        producer.put("transactional.id", id);
        return new KafkaProducer<>(producer, new ByteArraySerializer(), new ByteArraySerializer());
    }

    public Duration session() {
        return Duration.ofMillis(number(config.getMainConsumerConfigs(settings.name(), "", 1), "session.timeout.ms"));
    }

    /** Indexed records are deleted as often as Streams deletes those of its own repartition topics. */
    public Duration purgePause() {
        return Duration.ofMillis(Math.max(1, config.getLong("repartition.purge.interval.ms")));
    }

    /** The factor for new topics, or -1 for the broker's default. */
    short replicationFactor() {
        return config.getInt("replication.factor").shortValue();
    }

    /** What the operator gave under {@code topic.}, for every new topic. */
    Map<String, String> topicOverrides() {
        Map<String, String> overrides = new HashMap<>();
        config.originalsWithPrefix(StreamsConfig.TOPIC_PREFIX)
                .forEach((name, value) -> overrides.put(name, value.toString()));
        return overrides;
    }

    private void putUnlessGiven(Map<String, Object> producer, String name, int value) {
        if (!settings.kafka().containsKey(name) && !settings.kafka().containsKey("producer." + name)) {
            producer.put(name, value);
        }
    }

    private static int number(Map<String, Object> client, String name) {
        return Integer.parseInt(String.valueOf(client.get(name)).strip());
    }
}
