package dev.cooccur.cli.serve;

import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.topology.source.RegistryUrl;
import dev.cooccur.topology.source.SourceSettings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for indexing a topic that others write. */
final class SourceOptions {
    @Option(
            names = "--source-topic",
            paramLabel = "TOPIC",
            description = "Also index this topic (JSON, text, Avro or Debezium), mapped by --text and the like.")
    @Nullable
    String topic;

    /** Text, because picocli would quote a value that it cannot convert, password and all. */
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
        return new SourceSettings(topic, mapping, registry == null ? null : RegistryUrl.parse(registry));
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
