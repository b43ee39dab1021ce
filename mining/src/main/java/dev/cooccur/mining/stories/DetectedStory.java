package dev.cooccur.mining.stories;

import java.util.List;

/**
 * A story as the detector knew it at one moment. {@code StorySummaries} adds its title and its exact counts.
 *
 * @param id the same whenever the same documents are read
 * @param detected a millisecond after the document that decided it
 * @param ends when it is over, unless more of its documents come before then
 * @param expected how many documents its past predicted from {@code first} through {@code last}
 * @param score the log-likelihood ratio of its documents against that prediction, less if their wording is routine
 * @param terms its leading terms, the most telling first, as users spell them
 * @param q the query that finds its documents
 */
public record DetectedStory(
        String id,
        long first,
        long detected,
        long last,
        long ends,
        double score,
        double expected,
        List<String> terms,
        String q) {
    private static final int COMPARED_TERMS = 4;

    /** Whether this is the story that had these terms and times before late documents changed it. */
    public boolean sameEvent(List<String> otherTerms, long otherFirst, long otherEnds) {
        return first < otherEnds && otherFirst < ends && resembles(otherTerms);
    }

    /** Whether at least half of either story's first terms are among the other's terms. */
    public boolean resembles(List<String> otherTerms) {
        return leadsWith(terms, otherTerms) || leadsWith(otherTerms, terms);
    }

    private static boolean leadsWith(List<String> terms, List<String> others) {
        long shared =
                terms.stream().limit(COMPARED_TERMS).filter(others::contains).count();
        return shared > 0 && 2 * shared > Math.min(terms.size(), COMPARED_TERMS - 1);
    }
}
