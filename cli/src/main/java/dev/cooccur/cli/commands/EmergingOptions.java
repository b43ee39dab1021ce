package dev.cooccur.cli.commands;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the settings that {@code emerging} and rules share. The server judges their values. */
final class EmergingOptions {
    @Option(
            names = "--baseline",
            paramLabel = "LENGTH",
            description = "Compare with this long a period before the window (default: 7d).")
    @Nullable
    String baseline;

    @Option(names = "--with", paramLabel = "TERM", description = "Keep only the pairs that hold this term.")
    @Nullable
    String with;

    @Option(names = "--min-count", paramLabel = "N", description = "Documents that a pair needs (default: 5).")
    @Nullable
    Integer minCount;

    @Option(names = "--min-ratio", paramLabel = "X", description = "How far its share must rise (default: 5).")
    @Nullable
    Double minRatio;

    @Option(names = "--min-score", paramLabel = "X", description = "The score that it needs (default: 30).")
    @Nullable
    Double minScore;

    @Option(names = "--limit", paramLabel = "N", description = "How many stories in a window (default: 10).")
    @Nullable
    Integer limit;

    @Option(names = "--max-pairs", paramLabel = "N", description = "How many pairs of each (default: 20).")
    @Nullable
    Integer maxPairs;

    /** Visits each setting by its name in the API, with null if it was not given. */
    void forEach(BiConsumer<String, @Nullable Object> visitor) {
        visitor.accept("baseline", baseline);
        visitor.accept("with", with);
        visitor.accept("min_count", minCount);
        visitor.accept("min_ratio", minRatio);
        visitor.accept("min_score", minScore);
        visitor.accept("limit", limit);
        visitor.accept("max_pairs", maxPairs);
    }
}
