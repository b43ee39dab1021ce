package dev.cooccur.topology.source;

import dev.cooccur.input.options.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * An existing topic to index.
 *
 * @param mapping which keys of a record make which part of a document
 * @param registry the schema registry of its records, or null
 */
public record SourceSettings(
        String topic, ReadOptions mapping, @Nullable RegistryUrl registry) {
    public SourceSettings {
        if (!topic.matches("[A-Za-z0-9._-]{1,249}")) {
            throw new IllegalArgumentException(
                    "--source-topic must be up to 249 letters, digits, dots, dashes and underscores, not '" + topic
                            + "'");
        }
    }

    /** Stored with the topic's offsets. When it changes, the topic is read again from its start. */
    String fingerprint() {
        return "1:" + Integer.toHexString(mapping.recordMapping().hashCode()) + (registry == null ? "" : ":registry");
    }
}
