package dev.cooccur.topology.kafka;

import dev.cooccur.topology.SetupException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates topics with the operator's replication factor and {@code topic.*} properties. Hosted clusters refuse many
 * settings, such as small segments. Those only save space, so a topic that is refused is offered again without them.
 */
public final class TopicCreator {
    /** The settings by which a broker drops records. They are never left out, and no general property overrides them. */
    public static final List<String> VITAL = List.of("cleanup.policy", "retention.ms", "retention.bytes");

    private static final Logger LOG = LoggerFactory.getLogger(TopicCreator.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final Admin admin;
    private final KafkaProperties properties;

    public TopicCreator(Admin admin, KafkaProperties properties) {
        this.admin = admin;
        this.properties = properties;
    }

    /** Creates those that do not exist, or throws a {@link SetupException} with the broker's reason. */
    public void createMissing(List<NewTopic> wanted) {
        Set<String> existing = Futures.await(admin.listTopics().names(), TIMEOUT);
        create(wanted.stream().filter(topic -> !existing.contains(topic.name())).toList(), new CreateTopicsOptions())
                .forEach((topic, settings) ->
                        LOG.warn("The cluster refused {} for {}, which has its defaults instead", settings, topic));
    }

    /** Asks whether the topic could be created, and returns the settings that would be left out. Throws if not. */
    public Set<String> validate(NewTopic wanted) {
        return create(List.of(wanted), new CreateTopicsOptions().validateOnly(true))
                .getOrDefault(wanted.name(), Set.of());
    }

    /** Returns the settings that were left out, by topic. */
    private Map<String, Set<String>> create(List<NewTopic> topics, CreateTopicsOptions options) {
        Map<String, Set<String>> leftOut = new TreeMap<>();
        for (List<NewTopic> pending = topics; !pending.isEmpty(); ) {
            Map<String, KafkaFuture<Void>> results = admin.createTopics(
                            pending.stream()
                                    .map(topic -> request(topic, leftOut.getOrDefault(topic.name(), Set.of())))
                                    .toList(),
                            options)
                    .values();
            List<NewTopic> refused = new ArrayList<>();
            for (NewTopic topic : pending) {
                try {
                    Futures.await(Objects.requireNonNull(results.get(topic.name())), TIMEOUT);
                } catch (TopicExistsException byAnotherInstance) {
                    LOG.debug("{} was created meanwhile", topic.name());
                } catch (KafkaException refusal) {
                    if (!isAboutSettings(refusal)
                            || !leaveOutMore(
                                    topic, refusal, leftOut.computeIfAbsent(topic.name(), name -> new TreeSet<>()))) {
                        throw new SetupException("Cannot create the topic " + topic.name(), refusal);
                    }
                    refused.add(topic);
                }
            }
            pending = refused;
        }
        return leftOut;
    }

    /** Refusals of authorization and of the replication factor are subclasses of the invalid configuration. */
    private static boolean isAboutSettings(KafkaException refusal) {
        return refusal instanceof PolicyViolationException
                || refusal instanceof InvalidRequestException
                || refusal.getClass() == InvalidConfigurationException.class;
    }

    /** Adds the optional settings that the refusal names, or all if it names none. Tells whether any was left to add. */
    private boolean leaveOutMore(NewTopic topic, KafkaException refusal, Set<String> leftOut) {
        Set<String> optional = new TreeSet<>(configOf(topic).keySet());
        optional.removeIf(name -> VITAL.contains(name)
                || leftOut.contains(name)
                || properties.topicOverrides().containsKey(name));
        List<String> named = optional.stream()
                .filter(String.valueOf(refusal.getMessage())::contains)
                .toList();
        return leftOut.addAll(named.isEmpty() ? optional : named);
    }

    private NewTopic request(NewTopic topic, Set<String> leftOut) {
        Map<String, String> config = new HashMap<>(configOf(topic));
        config.keySet().removeAll(leftOut);
        properties
                .topicOverrides()
                .forEach(
                        (name, value) -> config.merge(name, value, (own, given) -> VITAL.contains(name) ? own : given));
        return new NewTopic(
                        topic.name(),
                        Optional.of(topic.numPartitions()).filter(count -> count > 0),
                        Optional.of(properties.replicationFactor()).filter(factor -> factor > 0))
                .configs(config);
    }

    public static Map<String, String> configOf(NewTopic topic) {
        return Objects.requireNonNullElse(topic.configs(), Map.of());
    }
}
