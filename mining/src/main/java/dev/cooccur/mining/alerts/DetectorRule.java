package dev.cooccur.mining.alerts;

import dev.cooccur.mining.stories.Sensitivity;
import dev.cooccur.mining.stories.StoryQuery;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A rule of the kind {@code stories} or {@code volume}, whose detector chooses its own windows and thresholds.
 *
 * @param copies whether one text that is sent many times can be a story
 */
public record DetectorRule(
        String name,
        String id,
        RuleKind kind,
        @Nullable String q,
        Sensitivity sensitivity,
        boolean copies,
        List<String> destinations,
        List<Long> start)
        implements Rule {

    @Override
    public DetectorRule withOrigin(String id, List<Long> start) {
        return new DetectorRule(name, id, kind, q, sensitivity, copies, destinations, start);
    }

    public StoryQuery storyQuery(Set<String> muted) {
        return new StoryQuery(q, sensitivity, copies, muted);
    }
}
