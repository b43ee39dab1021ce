package dev.cooccur.cli.serve;

import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.topology.source.SourceSettings;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for indexing a topic that others write. */
final class SourceOptions {
    @Option(
            names = "--source-topic",
            paramLabel = "TOPIC",
            description = "Also index this topic (JSON, text or Avro), mapped by --text and the like.")
    @Nullable
    String topic;

    /** Text, because picocli would quote a malformed URI, password and all. */
    @Option(names = "--schema-registry", paramLabel = "URL", description = "The registry of that topic's Avro schemas.")
    @Nullable
    String registry;

    private boolean keysAreIds;

    @Nullable
    SourceSettings toSettings(ReadOptions mapping) {
        if (topic == null) {
            if (registry != null) {
                throw new IllegalArgumentException("--schema-registry needs --source-topic");
            }
            return null;
        }
        keysAreIds = !mapping.ignoresIds();
        try {
            return new SourceSettings(topic, mapping, registry == null ? null : new URI(registry));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("--schema-registry is not a URL: " + e.getReason(), e);
        }
    }

    /** Says what keys mean, since a topic keyed by customer would otherwise keep one document for each, unnoticed. */
    Optional<String> describe() {
        return Optional.ofNullable(topic)
                .map(name -> "Topic: " + name
                        + (keysAreIds
                                ? " (without an id, a record replaces the one with its key; --id none keeps all)"
                                : ""));
    }
}
