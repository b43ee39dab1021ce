package dev.cooccur.server;

import dev.cooccur.alerting.webhooks.Destination;
import dev.cooccur.index.analysis.AnalysisOptions;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.server.alerts.RuleSettings;
import dev.cooccur.server.api.Capacity;
import dev.cooccur.server.http.HttpSettings;
import dev.cooccur.topology.source.SourceSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a {@link Server} starts from. The defaults give one instance with a broker of its own, on free
 * loopback ports. A setter refuses a bad value with an {@link IllegalArgumentException} for the user.
 */
public final class ServerSettings {
    public static final String DEFAULT_NAME = "cooccur";
    public static final int DEFAULT_SHARDS = 4;

    private static final int MOST_SHARDS = 256;

    final Path data;
    HttpSettings http = HttpSettings.loopback(0, null);
    String name = DEFAULT_NAME;
    int shards = DEFAULT_SHARDS;

    @Nullable
    String bootstrapServers;

    @Nullable
    SourceSettings source;

    @Nullable
    Long minFreeDisk;

    /** Stands in for the disk in tests. */
    @Nullable
    LongSupplier freeDiskBytes;

    int kafkaPort;
    Map<String, String> kafkaProperties = Map.of();
    AnalysisSettings analysis = AnalysisSettings.LATEST;
    AnalysisOptions analysisOptions = AnalysisOptions.NONE;
    IndexSettings index = IndexSettings.of(null, defaultCacheBytes());
    Capacity capacity = Capacity.DEFAULT;
    List<Destination> webhooks = List.of();
    List<Rule> rules = List.of();

    @Nullable
    String publicUrl;

    /** The folder {@code data} holds everything that the instance stores. */
    public ServerSettings(Path data) {
        this.data = data;
    }

    /** Leaves room in the heap for a rebuild, the open segments, queries and the embedded broker. */
    public static long defaultCacheBytes() {
        return Runtime.getRuntime().maxMemory() / 5 * 2;
    }

    public ServerSettings http(HttpSettings http) {
        this.http = http;
        return this;
    }

    /** The application id, and the prefix of the topics' names. */
    public ServerSettings name(String name) {
        if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
            throw new IllegalArgumentException(
                    "--name must be up to 100 letters, digits, dots, dashes and underscores, not '" + name + "'");
        }
        this.name = name;
        return this;
    }

    public ServerSettings shards(int shards) {
        if (shards < 1 || shards > MOST_SHARDS) {
            throw new IllegalArgumentException("--shards must be from 1 to " + MOST_SHARDS + ", not " + shards);
        }
        this.shards = shards;
        return this;
    }

    /** An existing Kafka cluster, or null for a broker in this process. */
    public ServerSettings bootstrapServers(@Nullable String bootstrapServers) {
        this.bootstrapServers = bootstrapServers;
        return this;
    }

    /** Where the embedded broker listens; 0 for any free port. */
    public ServerSettings kafkaPort(int kafkaPort) {
        if (kafkaPort < 0 || kafkaPort > 65_535) {
            throw new IllegalArgumentException("--kafka-port must be from 0 to 65535, not " + kafkaPort);
        }
        this.kafkaPort = kafkaPort;
        return this;
    }

    /** The free bytes on the data folder's disk below which writes are refused, or null for the default. */
    public ServerSettings minFreeDisk(@Nullable Long bytes) {
        this.minFreeDisk = bytes;
        return this;
    }

    /** Properties for Kafka's clients and Streams, which win over ours. */
    public ServerSettings kafkaProperties(Map<String, String> kafkaProperties) {
        this.kafkaProperties = Map.copyOf(kafkaProperties);
        return this;
    }

    /** A topic of others to index too, or null. */
    public ServerSettings source(@Nullable SourceSettings source) {
        this.source = source;
        return this;
    }

    public ServerSettings analysis(AnalysisSettings analysis) {
        return analysis(AnalysisOptions.of(analysis));
    }

    /** What is not named is as an existing index has it, or as {@link AnalysisSettings.LATEST} for a new one. */
    public ServerSettings analysis(AnalysisOptions named) {
        this.analysis = named.applyTo(AnalysisSettings.LATEST);
        this.analysisOptions = named;
        return this;
    }

    public ServerSettings index(IndexSettings index) {
        this.index = index;
        return this;
    }

    /** The destinations that rules may name, each as {@code NAME=URL} or {@code NAME=FORMAT:URL}. */
    public ServerSettings webhooks(List<String> definitions) {
        this.webhooks = Destination.parseAll(definitions);
        return this;
    }

    /** Where the readers of webhooks reach the page, if not at the address that this instance advertises. */
    public ServerSettings publicUrl(@Nullable String url) {
        if (url != null && !url.matches("https?://[A-Za-z0-9._:\\[\\]-]+(/[A-Za-z0-9._~%/-]*)?")) {
            throw new IllegalArgumentException(
                    "--public-url must be an http:// or https:// URL without a user, a query or a fragment");
        }
        this.publicUrl = url == null ? null : url.replaceFirst("/+$", "");
        return this;
    }

    /** Rules to save at the start, each as {@code NAME=JSON}. */
    public ServerSettings rules(List<String> definitions) {
        this.rules = definitions.stream().map(RuleSettings::parse).toList();
        return this;
    }

    public ServerSettings capacity(Capacity capacity) {
        this.capacity = capacity;
        return this;
    }
}
