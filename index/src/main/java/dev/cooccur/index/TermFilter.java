package dev.cooccur.index;

import java.util.HashSet;
import java.util.Set;

/**
 * Which terms may appear in a ranking. It never changes which documents are counted.
 *
 * @param excluded terms as the index spells them: the muted ones, and those that a request leaves out
 * @param onlyPhrases whether to accept only terms of several words
 */
public record TermFilter(Set<String> excluded, boolean onlyPhrases) {
    public static final TermFilter NONE = new TermFilter(Set.of(), false);

    public TermFilter {
        excluded = Set.copyOf(excluded);
    }

    /** Whether there is no need to ask about each term. */
    public boolean acceptsAll() {
        return excluded.isEmpty() && !onlyPhrases;
    }

    public boolean accepts(String term) {
        return !excluded.contains(term) && (!onlyPhrases || term.indexOf(' ') >= 0);
    }

    /** This filter, leaving out some more terms. */
    public TermFilter without(Set<String> terms) {
        Set<String> all = new HashSet<>(excluded);
        all.addAll(terms);
        return new TermFilter(all, onlyPhrases);
    }
}
