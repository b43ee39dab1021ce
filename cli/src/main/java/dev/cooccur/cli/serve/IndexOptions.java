package dev.cooccur.cli.serve;

import dev.cooccur.cli.words.WordOptions;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.server.ServerSettings;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What an index holds, and for how long. */
final class IndexOptions {
    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The Kafka application id and the prefix of its topics (default: cooccur).")
    String name = ServerSettings.DEFAULT_NAME;

    @Option(names = "--shards", paramLabel = "N", description = "Partitions, fixed at creation (default: 4).")
    int shards = ServerSettings.DEFAULT_SHARDS;

    @Mixin
    WordOptions words = new WordOptions();

    @Option(
            names = "--retention",
            paramLabel = "DURATION",
            converter = Converters.ToDuration.class,
            description = "Drop documents older than this, such as 30d (default: keep them forever).")
    @Nullable
    Duration retention;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            converter = Converters.ToBytes.class,
            description = "Heap that open segments, builds, queries and rules share, such as 512m (default: two fifths"
                    + " of the heap).")
    @Nullable
    Long memoryBytes;

    /** The first release's name for {@code --memory}. */
    @Option(names = "--segment-cache", paramLabel = "SIZE", converter = Converters.ToBytes.class, hidden = true)
    long cacheBytes = ServerSettings.defaultCacheBytes();

    /** Throws {@link IllegalArgumentException} for a bad value. */
    ServerSettings applyTo(ServerSettings settings) throws IOException {
        long heap = Runtime.getRuntime().maxMemory();
        long budget = memoryBytes == null ? cacheBytes : memoryBytes;
        if (budget >= heap) {
            throw new IllegalArgumentException("--memory of " + (budget >> 20) + " MiB does not fit a heap" + " of "
                    + (heap >> 20) + " MiB; raise COOCCUR_HEAP");
        }
        return settings.name(name).shards(shards).analysis(words.read()).index(IndexSettings.of(retention, budget));
    }
}
