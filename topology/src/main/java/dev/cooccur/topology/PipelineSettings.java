package dev.cooccur.topology;

import dev.cooccur.index.analysis.AnalysisOptions;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.shard.IndexSettings;
import java.nio.file.Path;
import java.util.Map;

/**
 * How one instance runs.
 *
 * @param name the application id, and the prefix of every topic
 * @param folder holds this instance's stores, all of which Kafka can replace
 * @param advertise {@code host:port} at which other instances reach this one
 * @param clustered whether other instances may share the index; false with the embedded broker
 * @param analysis what a new index gets
 * @param kafka client and Streams properties, which win over the defaults
 * @param required what the analysis of an existing index must agree with
 */
public record PipelineSettings(
        String name,
        String bootstrapServers,
        Path folder,
        int shards,
        String advertise,
        boolean clustered,
        AnalysisSettings analysis,
        IndexSettings index,
        Map<String, String> kafka,
        AnalysisOptions required) {
    public PipelineSettings {
        if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,199}")) {
            throw new SetupException("The name '" + name
                    + "' cannot start a topic's name: use up to 200 letters, digits, '.', '_' and '-'");
        }
        if (shards < 1) {
            throw new SetupException("An index needs at least one shard, not " + shards);
        }
        kafka = Map.copyOf(kafka);
    }

    /** Settings for an index that has exactly this analysis, or was created with it. */
    public PipelineSettings(
            String name,
            String bootstrapServers,
            Path folder,
            int shards,
            String advertise,
            boolean clustered,
            AnalysisSettings analysis,
            IndexSettings index,
            Map<String, String> kafka) {
        this(
                name,
                bootstrapServers,
                folder,
                shards,
                advertise,
                clustered,
                analysis,
                index,
                kafka,
                AnalysisOptions.of(analysis));
    }

    /** Leaves out the values of Kafka's properties, which may be passwords. */
    @Override
    public String toString() {
        return "%s with %d shards on %s, at %s, in %s, setting %s"
                .formatted(name, shards, bootstrapServers, advertise, folder, kafka.keySet());
    }
}
