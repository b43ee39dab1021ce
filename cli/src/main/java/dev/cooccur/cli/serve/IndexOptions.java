package dev.cooccur.cli.serve;

import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.Language;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.server.ServerSettings;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--language",
            paramLabel = "CODE",
            description = "Whose stop words to drop: en, de, fr, ... or none (default: en).")
    String language = "en";

    @Option(names = "--stop-words", paramLabel = "FILE", description = "More words to drop.")
    @Nullable
    Path stopWords;

    @Option(names = "--stem", description = "Count inflected words as their dictionary form.")
    boolean stem;

    @Option(
            names = "--phrases",
            paramLabel = "N",
            description = "Also index runs of up to N words, at most 4, as terms (default: 1).")
    int phrases = 1;

    @Option(
            names = "--retention",
            paramLabel = "DURATION",
            converter = Converters.ToDuration.class,
            description = "Drop documents older than this, such as 30d (default: keep them forever).")
    @Nullable
    Duration retention;

    @Option(
            names = "--segment-cache",
            paramLabel = "SIZE",
            converter = Converters.ToBytes.class,
            description = "Heap for loaded segments, such as 512m (default: two fifths of the heap).")
    long cacheBytes = ServerSettings.defaultCacheBytes();

    /** Throws {@link IllegalArgumentException} for a bad value. */
    ServerSettings applyTo(ServerSettings settings) throws IOException {
        long heap = Runtime.getRuntime().maxMemory();
        if (cacheBytes >= heap) {
            throw new IllegalArgumentException("--segment-cache of " + (cacheBytes >> 20) + " MiB does not fit a heap"
                    + " of " + (heap >> 20) + " MiB; raise COOCCUR_HEAP");
        }
        return settings.name(name)
                .shards(shards)
                .analysis(new AnalysisSettings(Language.parse(language), ownStopWords(), stem, phrases))
                .index(IndexSettings.of(retention, cacheBytes));
    }

    private List<String> ownStopWords() throws IOException {
        try {
            return stopWords == null ? List.of() : AnalysisSettings.readStopWords(stopWords);
        } catch (CharacterCodingException otherEncoding) {
            throw new IOException("--stop-words: " + stopWords + " is not UTF-8", otherEncoding);
        }
    }
}
