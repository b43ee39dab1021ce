package dev.cooccur.alerting.log;

import dev.cooccur.topology.kafka.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;

/** The topics of alerting. Each has one partition: their records are few, and their order matters. */
public record AlertTopics(
        String rules, String findings, String alerts, String progress, String updates, String episodes) {
    /** Only closed segments are compacted or deleted, and every instance reads these topics whole when it starts. */
    private static final String SEGMENT_BYTES = String.valueOf(4 << 20);

    public static final Map<String, String> COMPACTED =
            Map.of("cleanup.policy", "compact", "segment.bytes", SEGMENT_BYTES);

    public AlertTopics(Topics topics) {
        this(
                topics.name() + "-rules",
                topics.name() + "-findings",
                topics.alerts(),
                topics.name() + "-progress",
                topics.name() + "-alert-updates",
                topics.name() + "-episodes-changelog");
    }

    /** Streams would create the changelog too, but gives up where a hosted cluster refuses one of its settings. */
    public List<NewTopic> toCreate() {
        return List.of(
                topic(rules, COMPACTED),
                topic(progress, COMPACTED),
                topic(findings, expiring("delete", Duration.ofDays(7))),
                topic(alerts, expiring("delete", Duration.ofDays(90))),
                topic(updates, expiring("compact,delete", Duration.ofDays(90))),
                topic(episodes, COMPACTED));
    }

    private static Map<String, String> expiring(String policy, Duration age) {
        return Map.of(
                "cleanup.policy",
                policy,
                "retention.ms",
                String.valueOf(age.toMillis()),
                "retention.bytes",
                String.valueOf(256 << 20),
                "segment.bytes",
                SEGMENT_BYTES);
    }

    private static NewTopic topic(String name, Map<String, String> config) {
        return new NewTopic(name, Optional.of(1), Optional.empty()).configs(config);
    }
}
