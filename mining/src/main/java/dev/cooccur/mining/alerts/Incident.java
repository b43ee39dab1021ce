package dev.cooccur.mining.alerts;

import dev.cooccur.mining.emerging.Story;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A story or a rise in volume, as a detector describes it at one moment. Times are in document time.
 *
 * @param id the detector's name for it, which late documents or a new analysis may change
 * @param ends when it is over, unless more of its documents come before then
 * @param q finds its documents; null stands for all
 * @param documents the exact hits of {@code q} from {@code first} through {@code last}
 * @param distinct how many of those are not near-copies of one another; null for a rise
 */
public record Incident(
        RuleKind kind,
        String id,
        String title,
        List<String> terms,
        long first,
        long detected,
        long last,
        long ends,
        @Nullable String q,
        long documents,
        double expected,
        double score,
        @Nullable Long distinct,
        List<Story.Example> examples) {}
