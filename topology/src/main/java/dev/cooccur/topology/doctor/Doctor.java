package dev.cooccur.topology.doctor;

import dev.cooccur.common.Causes;
import dev.cooccur.topology.PipelineSettings;
import dev.cooccur.topology.SetupException;
import dev.cooccur.topology.kafka.BrokerSettings;
import dev.cooccur.topology.kafka.Futures;
import dev.cooccur.topology.kafka.KafkaProperties;
import dev.cooccur.topology.kafka.SubTopology;
import dev.cooccur.topology.kafka.TopicSetup;
import dev.cooccur.topology.kafka.Topics;
import dev.cooccur.topology.source.RegistryUrl;
import dev.cooccur.topology.source.SourceSettings;
import dev.cooccur.topology.source.SourceTopic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;

/** Runs every check of a cluster, with the credentials and properties that an instance would use. */
public final class Doctor {
    static final Duration TIMEOUT = Duration.ofSeconds(15);

    private final PipelineSettings settings;
    private final Topics topics;
    private final KafkaProperties properties;
    private final Admin admin;
    private final Consumer<Diagnosis> report;

    private Doctor(PipelineSettings settings, KafkaProperties properties, Admin admin, Consumer<Diagnosis> report) {
        this.settings = settings;
        this.topics = new Topics(settings.name(), settings.shards());
        this.properties = properties;
        this.admin = admin;
        this.report = report;
    }

    /** Reports each diagnosis as it is made. A check that fails does not stop the others, unless it is the connection. */
    public static void examine(
            PipelineSettings settings,
            List<SubTopology> further,
            @Nullable SourceSettings source,
            Consumer<Diagnosis> report) {
        KafkaProperties properties;
        Admin admin;
        try {
            properties = new KafkaProperties(settings);
            admin = Admin.create(properties.admin());
        } catch (KafkaException | SetupException e) {
            report.accept(Diagnosis.failure("connection", Causes.rootMessage(e)));
            return;
        }
        try {
            new Doctor(settings, properties, admin, report).run(further, source);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private void run(List<SubTopology> further, @Nullable SourceSettings source) {
        BrokerSettings brokers;
        try {
            brokers = new BrokerSettings(admin);
        } catch (KafkaException e) {
            report.accept(Diagnosis.failure(
                    "connection",
                    Causes.rootMessage(e)
                            + ". Check --bootstrap-servers, security.protocol, the trust store and the credentials."));
            return;
        }
        report.accept(Diagnosis.ok("connection", settings.bootstrapServers() + ", brokers up: " + brokers.brokers()));
        check("transactions", () -> List.of(transactions(brokers)));
        check("brokers", () -> limits(brokers));
        check("group " + topics.name(), () -> List.of(group(topics.name())));
        TopicChecks checks = new TopicChecks(admin, properties, topics);
        List<NewTopic> wanted = new ArrayList<>(TopicSetup.wanted(topics, further));
        if (source != null) {
            wanted.add(SourceTopic.positionsTopic(topics));
        }
        wanted.forEach(topic -> check("topic " + topic.name(), () -> checks.own(topic)));
        if (source != null) {
            check("topic " + source.topic(), () -> List.of(checks.source(source.topic())));
            check("group " + topics.sourceGroup(), () -> List.of(group(topics.sourceGroup())));
            RegistryUrl registry = source.registry();
            if (registry != null) {
                report.accept(registry.probe()
                        .map(cause -> Diagnosis.failure("schema registry", cause))
                        .orElse(Diagnosis.ok("schema registry", registry.base())));
            }
        }
    }

    private void check(String subject, Supplier<List<Diagnosis>> check) {
        try {
            check.get().forEach(report);
        } catch (SetupException e) {
            report.accept(Diagnosis.failure(subject, String.valueOf(e.getMessage())));
        } catch (KafkaException e) {
            report.accept(Diagnosis.failure(subject, Causes.rootMessage(e)));
        }
    }

    private Diagnosis transactions(BrokerSettings brokers) {
        Optional<String> problem = brokers.internalTopicsProblem();
        if (problem.isPresent()) {
            return Diagnosis.failure("transactions", problem.get());
        }
        BrokerSettings.tryTransactions(properties, topics.name());
        return Diagnosis.ok("transactions", "ids that start with " + topics.name() + "- can be used");
    }

    private List<Diagnosis> limits(BrokerSettings brokers) {
        OptionalLong least = brokers.number("group.min.session.timeout.ms");
        OptionalLong most = brokers.number("group.max.session.timeout.ms");
        if (least.isEmpty() || most.isEmpty()) {
            return List.of(Diagnosis.warning(
                    "brokers", "their settings were not checked; that needs the ACL DescribeConfigs on the cluster"));
        }
        long session = properties.session().toMillis();
        if (session < least.getAsLong() || session > most.getAsLong()) {
            return List.of(Diagnosis.failure(
                    "brokers",
                    "they allow sessions of %d to %d ms, not %d. Set --kafka-property session.timeout.ms within that range."
                            .formatted(least.getAsLong(), most.getAsLong(), session)));
        }
        return List.of(Diagnosis.ok("brokers", "they allow a session of " + session + " ms"));
    }

    /** Kafka lists what a user may do with a group only once the group exists. */
    private Diagnosis group(String group) {
        String subject = "group " + group;
        String denied = "this user lacks the ACL Read on it";
        try {
            ConsumerGroupDescription found = Futures.await(
                            admin.describeConsumerGroups(
                                            List.of(group),
                                            new DescribeConsumerGroupsOptions().includeAuthorizedOperations(true))
                                    .all(),
                            TIMEOUT)
                    .get(group);
            Set<AclOperation> allowed = found == null ? null : found.authorizedOperations();
            return allowed == null || allowed.contains(AclOperation.READ)
                    ? Diagnosis.ok(subject, "exists")
                    : Diagnosis.failure(subject, denied);
        } catch (GroupIdNotFoundException notYet) {
            return Diagnosis.ok(subject, "will be created");
        } catch (GroupAuthorizationException e) {
            return Diagnosis.failure(subject, denied);
        }
    }
}
