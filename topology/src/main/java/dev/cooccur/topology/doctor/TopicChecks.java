package dev.cooccur.topology.doctor;

import dev.cooccur.topology.SetupException;
import dev.cooccur.topology.kafka.Futures;
import dev.cooccur.topology.kafka.KafkaProperties;
import dev.cooccur.topology.kafka.TopicCreator;
import dev.cooccur.topology.kafka.TopicSetup;
import dev.cooccur.topology.kafka.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Checks a topic's partitions, settings, replicas and ACLs, or that it can be created. */
final class TopicChecks {
    /** The largest document in Kafka, with its key and framing. */
    private static final int LARGEST_RECORD_BYTES = 1_001_000;

    private final Admin admin;
    private final TopicCreator creator;
    private final Topics topics;

    TopicChecks(Admin admin, KafkaProperties properties, Topics topics) {
        this.admin = admin;
        this.creator = new TopicCreator(admin, properties);
        this.topics = topics;
    }

    /** For a topic of the index itself. */
    List<Diagnosis> own(NewTopic wanted) {
        String subject = "topic " + wanted.name();
        Optional<TopicDescription> found = describe(wanted.name());
        if (found.isEmpty()) {
            Set<String> refused = creator.validate(wanted);
            return List.of(Diagnosis.ok(
                    subject,
                    "can be created"
                            + (refused.isEmpty() ? "" : ", with the cluster's own " + String.join(" and ", refused))));
        }
        TopicDescription topic = found.get();
        List<Diagnosis> faults = new ArrayList<>();
        if (topic.partitions().size() != wanted.numPartitions()) {
            faults.add(Diagnosis.failure(
                    subject,
                    "it has %d partitions, not %d. Check --shards, or choose another --name."
                            .formatted(topic.partitions().size(), wanted.numPartitions())));
        }
        checkAcls(subject, topic, faults);
        try {
            checkSettings(subject, wanted, topic, faults);
        } catch (AuthorizationException hidden) {
            faults.add(Diagnosis.warning(
                    subject, "its retention was not checked; that needs the ACL DescribeConfigs on it"));
        }
        // The changelog stands for all, so that each of these is said once.
        if (wanted.name().equals(topics.changelog())) {
            if (replicas(topic) == 1) {
                faults.add(Diagnosis.warning(
                        subject, "it has one replica, so the loss of a broker's disk loses the index"));
            }
            if (Uuid.ZERO_UUID.equals(topic.topicId())) {
                faults.add(Diagnosis.warning(
                        subject,
                        "the brokers give topics no ids, so a source topic that is made again may go unnoticed"));
            }
        }
        return faults.isEmpty() ? List.of(Diagnosis.ok(subject, "exists, and fits")) : faults;
    }

    /** For a topic that others write. */
    Diagnosis source(String name) {
        String subject = "topic " + name;
        return describe(name)
                .map(topic -> allows(topic, AclOperation.READ)
                        ? Diagnosis.ok(subject, "can be read")
                        : Diagnosis.failure(subject, "this user lacks the ACL Read on it"))
                .orElse(Diagnosis.failure(subject, "it does not exist. Check --source-topic."));
    }

    private void checkAcls(String subject, TopicDescription topic, List<Diagnosis> faults) {
        if (!allows(topic, AclOperation.READ) || !allows(topic, AclOperation.WRITE)) {
            faults.add(Diagnosis.failure(subject, "this user needs the ACLs Read and Write on it"));
        }
        if (topic.name().equals(topics.documents()) && !allows(topic, AclOperation.DELETE)) {
            faults.add(Diagnosis.failure(
                    subject, "this user lacks the ACL Delete on it, so indexed records stay and it grows for ever"));
        }
    }

    private void checkSettings(String subject, NewTopic wanted, TopicDescription topic, List<Diagnosis> faults) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, wanted.name());
        Map<String, String> actual = new HashMap<>();
        Futures.await(admin.describeConfigs(List.of(resource)).all(), Doctor.TIMEOUT)
                .values()
                .forEach(config -> config.entries().forEach(entry -> actual.put(entry.name(), entry.value())));
        for (String name : TopicCreator.VITAL) {
            String needed = TopicCreator.configOf(wanted).get(name);
            String value = actual.get(name);
            if (TopicSetup.keepsForever(wanted) && needed != null && value != null && !needed.equals(value)) {
                faults.add(Diagnosis.failure(
                        subject,
                        "its %s is %s, which drops records. Set it to %s, or grant AlterConfigs so that serve does."
                                .formatted(name, value, needed)));
            }
        }
        long inSync = number(actual.get("min.insync.replicas"), 1);
        if (inSync > replicas(topic)) {
            faults.add(Diagnosis.warning(
                    subject,
                    "its min.insync.replicas of %d exceeds its %d replicas, and brokers before Kafka 4 then refuse every write"
                            .formatted(inSync, replicas(topic))));
        }
        long largest = number(actual.get("max.message.bytes"), LARGEST_RECORD_BYTES);
        if (largest < LARGEST_RECORD_BYTES) {
            faults.add(Diagnosis.failure(
                    subject,
                    "its max.message.bytes is %d. Raise it to Kafka's default of 1048588.".formatted(largest)));
        }
    }

    private Optional<TopicDescription> describe(String name) {
        try {
            return Optional.ofNullable(Futures.await(
                            admin.describeTopics(
                                            List.of(name),
                                            new DescribeTopicsOptions().includeAuthorizedOperations(true))
                                    .allTopicNames(),
                            Doctor.TIMEOUT)
                    .get(name));
        } catch (UnknownTopicOrPartitionException absent) {
            return Optional.empty();
        } catch (TopicAuthorizationException denied) {
            throw new SetupException("this user has no ACL on it");
        }
    }

    /** A broker that does not list the allowed operations is given the benefit of the doubt. */
    private static boolean allows(TopicDescription topic, AclOperation operation) {
        return topic.authorizedOperations() == null
                || topic.authorizedOperations().contains(operation);
    }

    private static int replicas(TopicDescription topic) {
        return topic.partitions().stream()
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElse(0);
    }

    private static long number(@Nullable String value, long otherwise) {
        return value != null && value.matches("[0-9]{1,18}") ? Long.parseLong(value) : otherwise;
    }
}
