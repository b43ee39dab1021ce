package dev.cooccur.alerting.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.mining.alerts.AlertStatus;
import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.mining.alerts.RuleEvent;
import dev.cooccur.serdes.CheckpointSerde;
import dev.cooccur.serdes.Delivery;
import dev.cooccur.serdes.DeliverySerde;
import dev.cooccur.serdes.DetectorRuleSerde;
import dev.cooccur.serdes.RuleEvents;
import dev.cooccur.serdes.RuleSerde;
import dev.cooccur.topology.KafkaUnavailableException;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.kafka.KafkaProperties;
import dev.cooccur.topology.kafka.TopicFollower;
import dev.cooccur.topology.kafka.TopicMirror;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Rules, alerts and the progress of evaluations and deliveries, as Kafka has them. Every instance keeps a copy, so any
 * can answer for them, and any can take over. Thread-safe; a method that waits for Kafka in vain throws a
 * {@link KafkaUnavailableException}.
 */
public final class AlertLog implements AutoCloseable {
    private static final RuleSerde PAIRS_RULES = new RuleSerde();
    private static final DetectorRuleSerde DETECTOR_RULES = new DetectorRuleSerde();
    private static final CheckpointSerde CHECKPOINTS = new CheckpointSerde();
    private static final DeliverySerde DELIVERIES = new DeliverySerde();
    private static final String RULE_KEY = "rule/";
    private static final Duration STATUS_TIMEOUT = Duration.ofSeconds(10);

    private final AlertTopics topics;
    private final KafkaProperties properties;
    private final Map<String, Rule> rules = new ConcurrentSkipListMap<>();
    private final Map<String, Checkpoint> checkpoints = new ConcurrentHashMap<>();
    private final Map<String, Delivery> deliveries = new ConcurrentHashMap<>();
    private final AlertHistory history = new AlertHistory();
    private final Producer<byte[], byte[]> producer;
    private final TopicMirror mirror;

    /** The pipeline must have been started with an {@code AlertTopology}. */
    public AlertLog(Pipeline pipeline) {
        topics = new AlertTopics(pipeline.topics());
        properties = new KafkaProperties(pipeline.settings());
        producer = properties.newProducer("alerting");
        mirror = new TopicMirror(
                properties::newReader,
                "alerting",
                "Rules and alerts",
                List.of(topics.rules(), topics.progress(), topics.alerts(), topics.updates()),
                this::take);
    }

    /** Waits until this copy shows every change to the rules so far, whichever instance made it. */
    public void catchUpWithRules() throws InterruptedException {
        mirror.catchUp(topics.rules());
    }

    public void catchUpWithProgress() throws InterruptedException {
        mirror.catchUp(topics.rules(), topics.progress());
    }

    public void catchUpWithAlerts() throws InterruptedException {
        mirror.catchUp(topics.alerts(), topics.updates());
    }

    /** In order of their names. */
    public List<Rule> rules() {
        return List.copyOf(rules.values());
    }

    public Optional<Rule> rule(String name) {
        return Optional.ofNullable(rules.get(name));
    }

    /** Where the rule's evaluation resumes. A deleted rule of the same name has no say in that. */
    public Checkpoint checkpoint(Rule rule) {
        Checkpoint saved = checkpoints.get(RULE_KEY + rule.name());
        return saved != null && saved.ruleId().equals(rule.id()) ? saved : Checkpoint.start(rule);
    }

    public Delivery delivery(Feed feed, String destination) {
        return deliveries.getOrDefault(feed.keyPrefix + destination, Delivery.NONE);
    }

    public AlertHistory history() {
        return history;
    }

    public FeedReader read(Feed feed, String destination, long offset) {
        String topic = feed == Feed.ALERTS ? topics.alerts() : topics.updates();
        String client = feed.keyPrefix.replace('/', '-') + destination;
        return new FeedReader(feed, TopicFollower.from(properties.newReader(client), topic, offset));
    }

    /** If several instances make a rule of one name at once, it keeps the id and the start that came first. */
    public void save(Rule rule) throws InterruptedException {
        write(List.of(record(topics.rules(), rule.name(), encode(rule))));
        catchUpWithRules();
        Rule agreed = rules.get(rule.name());
        if (agreed != null && !agreed.id().equals(rule.id())) {
            // Compaction leaves only the last record.
            write(List.of(record(topics.rules(), agreed.name(), encode(agreed))));
        }
    }

    public void delete(String rule) throws InterruptedException {
        write(List.of(record(topics.rules(), rule, null), record(topics.progress(), RULE_KEY + rule, null)));
    }

    public void saveCheckpoint(String rule, Checkpoint checkpoint) throws InterruptedException {
        write(List.of(record(topics.progress(), RULE_KEY + rule, CHECKPOINTS.encode(checkpoint))));
    }

    public void saveDelivery(Feed feed, String destination, Delivery delivery) throws InterruptedException {
        write(List.of(record(topics.progress(), feed.keyPrefix + destination, DELIVERIES.encode(delivery))));
    }

    /** Hands events to the topology, in order. The key says what they are about, and decides nothing. */
    public void submit(String key, List<RuleEvent> events) throws InterruptedException {
        write(events.stream()
                .map(event -> record(topics.findings(), key, RuleEvents.encode(event)))
                .toList());
    }

    /** Returns once the history shows the status, by when the rule's ledger has it too. */
    public void setStatus(String alertId, AlertStatus status) throws InterruptedException {
        submit(alertId, List.of(new RuleEvent.StatusChange(alertId, status)));
        if (!history.awaitStatus(alertId, status, STATUS_TIMEOUT)) {
            throw new KafkaUnavailableException(
                    "The status is safe in Kafka, but does not show yet",
                    new TimeoutException("no instance has taken over the rules"));
        }
    }

    @Override
    public void close() {
        mirror.close();
        producer.close(Duration.ofSeconds(1));
    }

    private static ProducerRecord<byte[], byte[]> record(String topic, String key, byte @Nullable [] value) {
        return new ProducerRecord<>(topic, 0, key.getBytes(UTF_8), value);
    }

    private void write(List<ProducerRecord<byte[], byte[]>> records) throws InterruptedException {
        try {
            for (Future<RecordMetadata> sent :
                    records.stream().map(producer::send).toList()) {
                sent.get();
            }
        } catch (ExecutionException | KafkaException failure) {
            throw new KafkaUnavailableException("Kafka did not confirm the write", failure);
        }
    }

    private static byte[] encode(Rule rule) {
        return rule instanceof DetectorRule detecting
                ? DETECTOR_RULES.encode(detecting)
                : PAIRS_RULES.encode((PairsRule) rule);
    }

    private static Rule decodeRule(byte[] bytes) {
        return DETECTOR_RULES.hasHeader(bytes) ? DETECTOR_RULES.decode(bytes) : PAIRS_RULES.decode(bytes);
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        String key = AlertRecords.keyOf(record);
        if (record.topic().equals(topics.alerts())) {
            AlertRecords.alert(record).ifPresent(history::add);
        } else if (record.topic().equals(topics.updates())) {
            AlertRecords.update(record, history);
        } else if (record.topic().equals(topics.rules())) {
            apply(record, AlertLog::decodeRule, rules, (old, rule) -> rule.withOrigin(old.id(), old.start()));
        } else if (key.startsWith(RULE_KEY)) {
            apply(record, CHECKPOINTS::decode, checkpoints, (old, latest) -> latest);
        } else if (key.startsWith(Feed.ALERTS.keyPrefix) || key.startsWith(Feed.ENDS.keyPrefix)) {
            apply(record, DELIVERIES::decode, deliveries, (old, latest) -> latest);
        }
    }

    private static <T> void apply(
            ConsumerRecord<byte[], byte[]> record,
            Function<byte[], T> decoder,
            Map<String, T> table,
            BinaryOperator<T> update) {
        String key = AlertRecords.keyOf(record);
        if (record.value() == null) {
            table.remove(key);
        }
        AlertRecords.decode(record, decoder).ifPresent(value -> table.merge(key, value, update));
    }
}
