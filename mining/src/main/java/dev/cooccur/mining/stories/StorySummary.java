package dev.cooccur.mining.stories;

import dev.cooccur.mining.emerging.Story.Example;
import java.util.List;

/**
 * A story as users see it: a {@link DetectedStory} with what the index says of its documents.
 *
 * @param documents the exact number of hits of {@code q} from {@code first} through {@code last}
 * @param distinct how many of those, or of the first 10,000, are no near-copies of earlier ones
 */
public record StorySummary(
        String id,
        String title,
        List<String> terms,
        long first,
        long last,
        long detected,
        long ends,
        String q,
        long documents,
        double expected,
        double score,
        long distinct,
        List<Example> examples) {
    static final long TYPICAL_BYTES = 1_200;
    static final int MOST_KEPT = 10_000;
}
