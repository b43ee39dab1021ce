package dev.cooccur.mining.stories;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to look for stories in.
 *
 * @param q selects the documents; null selects all
 * @param copies whether one text that is sent many times, or filled into a template, can be a story
 * @param excluded terms that no story may rest on or list, as the index spells them
 */
public record StoryQuery(@Nullable String q, Sensitivity sensitivity, boolean copies, Set<String> excluded) {
    public static final StoryQuery DEFAULT = new StoryQuery(null, Sensitivity.NORMAL, false, Set.of());

    public StoryQuery {
        q = q == null || q.isBlank() ? null : q.strip();
        excluded = Set.copyOf(excluded);
    }
}
