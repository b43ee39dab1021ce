package dev.cooccur.alerting.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.serdes.AvroFormat;
import dev.cooccur.serdes.CheckpointSerde;
import dev.cooccur.serdes.Delivery;
import dev.cooccur.serdes.DeliverySerde;
import dev.cooccur.serdes.FindingSerde;
import dev.cooccur.serdes.MalformedRecordException;
import dev.cooccur.serdes.RuleSerde;
import dev.cooccur.topology.KafkaUnavailableException;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.kafka.KafkaProperties;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BinaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Rules, alerts and the progress of evaluations and deliveries, as Kafka has them. Every instance keeps a copy, so any
 * can answer for them, and any can take over. Thread-safe; a method that waits for Kafka in vain throws a
 * {@link KafkaUnavailableException}.
 */
public final class AlertLog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlertLog.class);
    private static final RuleSerde RULES = new RuleSerde();
    private static final FindingSerde FINDINGS = new FindingSerde();
    private static final CheckpointSerde CHECKPOINTS = new CheckpointSerde();
    private static final DeliverySerde DELIVERIES = new DeliverySerde();
    private static final String RULE_KEY = "rule/";
    private static final String WEBHOOK_KEY = "webhook/";

    private final AlertTopics topics;
    private final KafkaProperties properties;
    private final Map<String, Rule> rules = new ConcurrentSkipListMap<>();
    private final Map<String, Checkpoint> checkpoints = new ConcurrentHashMap<>();
    private final Map<String, Delivery> deliveries = new ConcurrentHashMap<>();
    private final History history = new History();
    private final Producer<byte[], byte[]> producer;
    private final TopicMirror tail;

    /** The pipeline must have been started with an {@code AlertTopology}. */
    public AlertLog(Pipeline pipeline) {
        topics = new AlertTopics(pipeline.topics());
        properties = new KafkaProperties(pipeline.settings());
        producer = properties.newProducer("alerting");
        tail = new TopicMirror(
                properties::newReader, List.of(topics.rules(), topics.progress(), topics.alerts()), this::take);
    }

    /** Waits until this copy shows every change to the rules so far, whichever instance made it. */
    public void catchUpWithRules() throws InterruptedException {
        tail.catchUp(topics.rules());
    }

    public void catchUpWithProgress() throws InterruptedException {
        tail.catchUp(topics.rules(), topics.progress());
    }

    public void catchUpWithAlerts() throws InterruptedException {
        tail.catchUp(topics.alerts());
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

    public Delivery delivery(String destination) {
        return deliveries.getOrDefault(WEBHOOK_KEY + destination, Delivery.NONE);
    }

    public History history() {
        return history;
    }

    public AlertReader readAlerts(String purpose, long offset) {
        return new AlertReader(properties.newReader(purpose), topics.alerts(), offset);
    }

    /** If several instances make a rule of one name at once, it keeps the id and the start that came first. */
    public void save(Rule rule) throws InterruptedException {
        write(List.of(record(topics.rules(), rule.name(), RULES.encode(rule))));
        catchUpWithRules();
        Rule agreed = rules.get(rule.name());
        if (agreed != null && !agreed.id().equals(rule.id())) {
            // Compaction leaves only the last record.
            write(List.of(record(topics.rules(), agreed.name(), RULES.encode(agreed))));
        }
    }

    public void delete(String rule) throws InterruptedException {
        write(List.of(record(topics.rules(), rule, null), record(topics.progress(), RULE_KEY + rule, null)));
    }

    public void saveCheckpoint(String rule, Checkpoint checkpoint) throws InterruptedException {
        write(List.of(record(topics.progress(), RULE_KEY + rule, CHECKPOINTS.encode(checkpoint))));
    }

    public void saveDelivery(String destination, Delivery delivery) throws InterruptedException {
        write(List.of(record(topics.progress(), WEBHOOK_KEY + destination, DELIVERIES.encode(delivery))));
    }

    /** Hands findings to the topology, in order. */
    public void submit(List<Finding> findings) throws InterruptedException {
        write(findings.stream()
                .map(finding -> record(topics.findings(), finding.rule().name(), FINDINGS.encode(finding)))
                .toList());
    }

    @Override
    public void close() {
        tail.close();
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

    private void take(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), UTF_8);
        if (record.topic().equals(topics.alerts())) {
            AlertReader.decode(record).ifPresent(history::add);
        } else if (record.topic().equals(topics.rules())) {
            apply(record, key, RULES, rules, (old, rule) -> rule.withOrigin(old.id(), old.start()));
        } else if (key.startsWith(RULE_KEY)) {
            apply(record, key, CHECKPOINTS, checkpoints, (old, latest) -> latest);
        } else if (key.startsWith(WEBHOOK_KEY)) {
            apply(record, key, DELIVERIES, deliveries, (old, latest) -> latest);
        }
    }

    private static <T> void apply(
            ConsumerRecord<byte[], byte[]> record,
            String key,
            AvroFormat<T> format,
            Map<String, T> table,
            BinaryOperator<T> update) {
        try {
            if (record.value() == null) {
                table.remove(key);
            } else {
                table.merge(key, format.decode(record.value()), update);
            }
        } catch (MalformedRecordException notOurs) {
            LOG.warn("Skipped offset {} of {}: {}", record.offset(), record.topic(), notOurs.getMessage());
        }
    }
}
