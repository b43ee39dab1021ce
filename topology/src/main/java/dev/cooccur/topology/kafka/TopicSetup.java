package dev.cooccur.topology.kafka;

import dev.cooccur.common.Causes;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.serdes.IndexDescription;
import dev.cooccur.serdes.IndexDescriptionSerde;
import dev.cooccur.stores.ShardStore;
import dev.cooccur.topology.PipelineSettings;
import dev.cooccur.topology.SetupException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates an index's topics, or checks that those that exist fit this instance. Instances may do so concurrently. */
public final class TopicSetup {
    /** Only closed segments are compacted, so they are small and close within the hour. */
    public static final Map<String, String> CHANGELOG = Map.of(
            "cleanup.policy", "compact",
            "segment.bytes", String.valueOf(32 << 20),
            "segment.ms", millis(Duration.ofHours(1)),
            "min.cleanable.dirty.ratio", "0.2",
            "max.compaction.lag.ms", millis(Duration.ofDays(1)));

    private static final Map<String, String> FOREVER =
            Map.of("cleanup.policy", "delete", "retention.ms", "-1", "retention.bytes", "-1");

    /** Nothing expires by age, which could drop a backlog. {@link Offsets#purge} deletes what is indexed. */
    private static final Map<String, String> DOCUMENTS =
            with(FOREVER, Map.of("segment.bytes", String.valueOf(32 << 20)));

    private static final Map<String, String> REJECTED = Map.of(
            "cleanup.policy", "delete",
            "retention.ms", millis(Duration.ofDays(7)),
            "retention.bytes", String.valueOf(256 << 20),
            "segment.bytes", String.valueOf(32 << 20),
            "segment.ms", millis(Duration.ofDays(1)));

    /** Long enough for a broker that was started together with this instance. */
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
    private static final Duration RETRY = Duration.ofMillis(50);
    private static final IndexDescriptionSerde DESCRIPTIONS = new IndexDescriptionSerde();

    private final PipelineSettings settings;
    private final Topics topics;
    private final KafkaProperties properties;
    private final Admin admin;

    public TopicSetup(PipelineSettings settings, Topics topics, KafkaProperties properties, Admin admin) {
        this.settings = settings;
        this.topics = topics;
        this.properties = properties;
        this.admin = admin;
    }

    /**
     * What Kafka says of the index.
     *
     * @param id differs for an index of the same name in another place or time
     * @param firstAnalysis the one that it was created with
     */
    public record Stored(Uuid id, AnalysisSettings firstAnalysis) {}

    public Stored run(List<SubTopology> further, Producer<byte[], byte[]> producer)
            throws ExecutionException, InterruptedException {
        Set<String> existing = listTopics();
        for (String sharded : List.of(topics.documents(), topics.changelog())) {
            if (existing.contains(sharded)) {
                describeSharded(sharded);
            }
        }
        new BrokerSettings(admin).requireTransactions(properties, topics.name());
        List<NewTopic> wanted = wanted(topics, further);
        Map<String, Map<String, String>> irreplaceable = new HashMap<>();
        for (NewTopic topic : wanted) {
            if (existing.contains(topic.name())) {
                // These two work with any number of partitions.
                if (!Set.of(topics.rejected(), topics.settings()).contains(topic.name())) {
                    checkPartitions(topic);
                }
                if (keepsForever(topic)) {
                    irreplaceable.put(topic.name(), TopicCreator.configOf(topic));
                }
            }
        }
        new TopicCreator(admin, properties).createMissing(wanted);
        describeSharded(topics.documents());
        keepFromExpiring(irreplaceable);
        ConsumerRecord<byte[], byte[]> description = agreeOnDescription(producer);
        IndexDescription stored = DESCRIPTIONS.decode(description.value());
        check(stored);
        Uuid changelog = describeSharded(topics.changelog()).topicId();
        return new Stored(identity(changelog, description.timestamp()), AnalysisSettings.decode(stored.analysis()));
    }

    /** Brokers before Kafka 2.8, and some that only speak its protocol, give all topics the id zero. */
    static Uuid identity(Uuid changelog, long createdAt) {
        return changelog == null || changelog.equals(Uuid.ZERO_UUID) ? new Uuid(0, createdAt) : changelog;
    }

    /** Every topic of an index with these further parts. */
    public static List<NewTopic> wanted(Topics topics, List<SubTopology> further) {
        List<NewTopic> wanted = new ArrayList<>(List.of(
                topic(topics.documents(), topics.shards(), DOCUMENTS),
                topic(topics.changelog(), topics.shards(), CHANGELOG),
                topic(topics.rejected(), 1, REJECTED),
                topic(topics.settings(), 1, FOREVER),
                topic(topics.words(), 1, Map.of("cleanup.policy", "compact"))));
        further.forEach(part -> wanted.addAll(part.topics(topics)));
        return wanted;
    }

    /** Whether the topic holds the only copy of something, so that the broker must not drop its records by age. */
    public static boolean keepsForever(NewTopic topic) {
        Map<String, String> config = TopicCreator.configOf(topic);
        return "compact".equals(config.get("cleanup.policy")) || "-1".equals(config.get("retention.ms"));
    }

    private Set<String> listTopics() throws ExecutionException, InterruptedException {
        try {
            return admin.listTopics(new ListTopicsOptions().timeoutMs((int) TIMEOUT.toMillis()))
                    .names()
                    .get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof TimeoutException) {
                throw new SetupException(
                        "Kafka at %s did not answer in %d s. Check the address, and security.protocol if it needs TLS or SASL."
                                .formatted(settings.bootstrapServers(), TIMEOUT.toSeconds()));
            }
            throw e;
        }
    }

    private static NewTopic topic(String name, int partitions, Map<String, String> config) {
        return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(config);
    }

    /** Corrects topics that someone else created, perhaps merely by writing to them, and that would drop records. */
    private void keepFromExpiring(Map<String, Map<String, String>> wanted) throws InterruptedException {
        List<ConfigResource> resources = wanted.keySet().stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        try {
            for (Map.Entry<ConfigResource, Config> topic :
                    admin.describeConfigs(resources).all().get().entrySet()) {
                List<AlterConfigOp> changes = new ArrayList<>();
                wanted.getOrDefault(topic.getKey().name(), Map.of()).forEach((name, value) -> {
                    ConfigEntry actual = topic.getValue().get(name);
                    if (TopicCreator.VITAL.contains(name) && actual != null && !value.equals(actual.value())) {
                        LOG.warn(
                                "Changing {} of {} from {} to {}",
                                name,
                                topic.getKey().name(),
                                actual.value(),
                                value);
                        changes.add(new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET));
                    }
                });
                if (!changes.isEmpty()) {
                    admin.incrementalAlterConfigs(Map.of(topic.getKey(), changes))
                            .all()
                            .get();
                }
            }
        } catch (ExecutionException e) {
            LOG.warn("Cannot make sure that {} keep their records: {}", wanted.keySet(), Causes.rootMessage(e));
        }
    }

    /** Checks that the topic has a partition for each shard. */
    private TopicDescription describeSharded(String name) throws ExecutionException, InterruptedException {
        TopicDescription topic = describe(name);
        int partitions = topic.partitions().size();
        if (partitions != topics.shards()) {
            throw new SetupException(
                    "The topic %s has %d partitions, but --shards is %d. Start with --shards %d, or export the documents and load them under another --name."
                            .formatted(name, partitions, topics.shards(), partitions));
        }
        return topic;
    }

    /** Records in a partition that its readers do not expect would be lost without a sign. */
    private void checkPartitions(NewTopic wanted) throws ExecutionException, InterruptedException {
        int partitions = describe(wanted.name()).partitions().size();
        if (partitions != wanted.numPartitions()) {
            throw new SetupException(
                    "The topic %s has %d partitions, but must have %d. Delete it, or start under another --name."
                            .formatted(wanted.name(), partitions, wanted.numPartitions()));
        }
    }

    /** Waits until the brokers know the topic. */
    private TopicDescription describe(String name) throws ExecutionException, InterruptedException {
        Deadline deadline = Deadline.after(TIMEOUT);
        while (true) {
            try {
                return admin.describeTopics(List.of(name))
                        .allTopicNames()
                        .get()
                        .values()
                        .iterator()
                        .next();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException) || deadline.hasPassed()) {
                    throw e;
                }
                Thread.sleep(RETRY.toMillis());
            }
        }
    }

    /** Offers our description if there is none. The first in the topic counts, which settles a race between instances. */
    private ConsumerRecord<byte[], byte[]> agreeOnDescription(Producer<byte[], byte[]> producer)
            throws ExecutionException, InterruptedException {
        List<TopicPartition> partition = List.of(new TopicPartition(topics.settings(), 0));
        Consumer<byte[], byte[]> reader = properties.newReader("settings");
        try {
            reader.assign(partition);
            if (reader.endOffsets(partition, TIMEOUT).equals(reader.beginningOffsets(partition, TIMEOUT))) {
                IndexDescription ours = new IndexDescription(
                        ShardStore.FORMAT, topics.shards(), settings.analysis().encode());
                Future<?> offered =
                        producer.send(new ProducerRecord<>(topics.settings(), 0, null, DESCRIPTIONS.encode(ours)));
                producer.flush();
                offered.get();
            }
            for (Deadline deadline = Deadline.after(TIMEOUT); !deadline.hasPassed(); ) {
                for (ConsumerRecord<byte[], byte[]> first : reader.poll(RETRY)) {
                    if (first.value() != null) {
                        return first;
                    }
                }
            }
            throw new SetupException(
                    "Cannot read the topic " + topics.settings() + " in " + TIMEOUT.toSeconds() + " s");
        } finally {
            reader.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void check(IndexDescription stored) {
        ShardStore.checkFormat(stored.format());
        if (stored.shards() != topics.shards()) {
            throw new SetupException(
                    "The index %s was created with %d shards, but its topics now have %d partitions, so ids no longer find their documents. Load them again under another --name."
                            .formatted(topics.name(), stored.shards(), topics.shards()));
        }
    }

    private static Map<String, String> with(Map<String, String> base, Map<String, String> overrides) {
        Map<String, String> merged = new HashMap<>(base);
        merged.putAll(overrides);
        return merged;
    }

    private static String millis(Duration duration) {
        return String.valueOf(duration.toMillis());
    }
}
