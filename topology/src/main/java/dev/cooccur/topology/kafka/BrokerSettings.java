package dev.cooccur.topology.kafka;

import dev.cooccur.topology.SetupException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a cluster tells of its brokers, and whether they can keep the internal topics that exactly-once needs. */
public final class BrokerSettings {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerSettings.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final Admin admin;
    private final int brokers;
    private final Map<String, String> values = new HashMap<>();

    /** Asks one broker. Its settings stay unknown without the ACL DescribeConfigs on the cluster. */
    public BrokerSettings(Admin admin) {
        this.admin = admin;
        Collection<Node> nodes = Futures.await(admin.describeCluster().nodes(), TIMEOUT);
        brokers = nodes.size();
        List<ConfigResource> any = nodes.stream()
                .limit(1)
                .map(node -> new ConfigResource(ConfigResource.Type.BROKER, node.idString()))
                .toList();
        try {
            for (Config config :
                    Futures.await(admin.describeConfigs(any).all(), TIMEOUT).values()) {
                config.entries().stream()
                        .filter(entry -> entry.value() != null)
                        .forEach(entry -> values.put(entry.name(), entry.value()));
            }
        } catch (KafkaException hidden) {
            LOG.debug("Cannot read the brokers' settings", hidden);
        }
    }

    /** The brokers that are up. */
    public int brokers() {
        return brokers;
    }

    /** A numeric setting, unless the cluster hides it. */
    public OptionalLong number(String name) {
        String value = values.getOrDefault(name, "");
        return value.matches("-?[0-9]{1,18}") ? OptionalLong.of(Long.parseLong(value)) : OptionalLong.empty();
    }

    /**
     * Why no transaction or offset could be committed, with what to change. Kafka creates the topics for these at their
     * first use, and if it cannot, only has its clients try again.
     */
    public Optional<String> internalTopicsProblem() {
        return tooFewBrokers("__transaction_state", "transaction.state.log.replication.factor")
                .or(() -> tooFewBrokers("__consumer_offsets", "offsets.topic.replication.factor"));
    }

    private Optional<String> tooFewBrokers(String topic, String setting) {
        long factor = number(setting).orElse(0);
        if (factor <= brokers
                || Futures.await(
                                admin.listTopics(new ListTopicsOptions().listInternal(true))
                                        .names(),
                                TIMEOUT)
                        .contains(topic)) {
            return Optional.empty();
        }
        return Optional.of(
                "Kafka cannot create %s: its %s is %d, but the cluster has %d %s. Start more brokers, or set it to %d on them."
                        .formatted(topic, setting, factor, brokers, brokers == 1 ? "broker" : "brokers", brokers));
    }

    /**
     * Throws a {@link SetupException} unless the cluster can run this index's transactions. Where it hides its settings,
     * only trying tells.
     */
    public void requireTransactions(KafkaProperties properties, String name) {
        Optional<String> problem = internalTopicsProblem();
        if (problem.isPresent()) {
            throw new SetupException(problem.get());
        }
        if (number("transaction.state.log.replication.factor").isEmpty()) {
            tryTransactions(properties, name);
        }
    }

    /** Registers a transactional id of its own, and writes nothing. Throws a {@link SetupException} if Kafka refuses. */
    public static void tryTransactions(KafkaProperties properties, String name) {
        Producer<byte[], byte[]> producer = properties.newTransactionalProducer(name + "-check-" + UUID.randomUUID());
        try {
            producer.initTransactions();
        } catch (TimeoutException e) {
            throw new SetupException(
                    "Kafka did not start a transaction in time. Check that the brokers' transaction.state.log.replication.factor"
                            + " and transaction.state.log.min.isr do not exceed the number of brokers that are up.");
        } catch (KafkaException e) {
            throw new SetupException("Cannot use transactional ids that start with " + name + "-", e);
        } finally {
            producer.close(Duration.ZERO);
        }
    }
}
