package dev.cooccur.topology.source;

import dev.cooccur.input.options.ReadOptions;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * An existing topic to index.
 *
 * @param mapping which keys of a record make which part of a document
 * @param registry a schema registry, with {@code user:password@} if it wants basic authentication
 */
public record SourceSettings(
        String topic, ReadOptions mapping, @Nullable URI registry) {
    public SourceSettings {
        if (!topic.matches("[A-Za-z0-9._-]{1,249}")) {
            throw new IllegalArgumentException(
                    "--source-topic must be up to 249 letters, digits, dots, dashes and underscores, not '" + topic
                            + "'");
        }
        if (registry != null
                && (registry.getHost() == null
                        || !String.valueOf(registry.getScheme()).matches("https?"))) {
            throw new IllegalArgumentException("--schema-registry must be a URL such as http://registry:8081");
        }
    }

    /** Stored with the topic's offsets. When it changes, the topic is read again from its start. */
    String fingerprint() {
        return "1:" + Integer.toHexString(mapping.recordMapping().hashCode()) + (registry == null ? "" : ":registry");
    }

    /** Leaves out the registry, whose URL may hold a password. */
    @Override
    public String toString() {
        return topic;
    }
}
