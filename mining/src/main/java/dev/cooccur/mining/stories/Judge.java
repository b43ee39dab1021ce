package dev.cooccur.mining.stories;

import dev.cooccur.mining.stories.Witnesses.Testimony;
import java.util.List;

/** Decides whether a burst that belongs to no open story is a new one. The cheap tests come first. */
final class Judge {
    /** The evidence, in nats, that a story needs in a stream of a thousand documents a day with seven words each. */
    private static final double THRESHOLD = 24.5;

    private static final double REFERENCE_PAIRS = 1_000 * 7 * 7;

    /** The threshold of a slow stream is at most this much lower. */
    private static final double MAX_RELIEF = 3;

    /** A term alone counts for this share of a pair, since unrelated documents can have one word in common. */
    private static final double SINGLE = 0.33;

    /** A term alone is no new story if more than this share of its documents are in others. */
    private static final double MAX_CLAIMED = 0.3;

    /** A pair gains this share of the score that its weaker term has alone, up to the cap. */
    private static final double SUPPORT = 0.4;

    private static final double MAX_SUPPORT = 8;

    /** What a burst loses if all its documents are routine. */
    private static final double ROUTINE_DISCOUNT = 0.8;

    /** What a burst keeps if its texts follow a formula. People who report one fault can sound like that too. */
    private static final double FORMULA_WEIGHT = 0.4;

    /** A story needs this many original documents, and this share of them. */
    private static final double MIN_ORIGINALS = 1.8;

    private static final double MIN_ORIGINAL_SHARE = 0.25;

    private final History history;
    private final Baseline baseline;
    private final Recurrence recurrence;
    private final Witnesses witnesses;
    private final boolean copies;

    Judge(History history, Baseline baseline, Recurrence recurrence, boolean copies) {
        this.history = history;
        this.baseline = baseline;
        this.recurrence = recurrence;
        this.witnesses = new Witnesses(history);
        this.copies = copies;
    }

    /**
     * The weight of the new story's evidence in its score, up to 1; or 0 if the burst is no story.
     *
     * @param strictness multiplies the threshold
     */
    double weigh(Burst burst, double strictness, IndexLookup index) {
        List<HistoryEntry> documents = history.get(burst.sample());
        double threshold = strictness * threshold(documents);
        double weight = 1;

        double support = 0;
        if (burst.isPair()) {
            double weaker = Math.min(baseline.scoreAlone(burst, 0), baseline.scoreAlone(burst, 1));
            support = Math.min(MAX_SUPPORT, SUPPORT * weaker);
        } else {
            long claimed = documents.stream().filter(HistoryEntry::isClaimed).count();
            weight = claimed > MAX_CLAIMED * documents.size() ? 0 : SINGLE;
        }
        if (weight * (burst.score() + support) < threshold) {
            return 0;
        }
        double credibility = copies ? 1 : credibility(witnesses.hear(documents, index));
        weight *= credibility;
        if (weight * (burst.score() + support) < threshold
                || weight * (recurrence.byIndex(burst, index).score() + support) < threshold) {
            return 0;
        }
        // A usual complaint that surges is a story, but it tells less than a new one.
        return copies ? 1 : credibility * (1 - ROUTINE_DISCOUNT * witnesses.familiarShare(burst));
    }

    /** More pairs a day give chance more tries. As in Bonferroni's correction, the threshold rises by their logarithm. */
    private double threshold(List<HistoryEntry> documents) {
        double words = Math.max(
                5,
                documents.stream()
                        .mapToInt(document -> document.wordTerms)
                        .average()
                        .orElseThrow());
        return THRESHOLD + Math.max(-MAX_RELIEF, Math.log(history.documentsPerDay() * words * words / REFERENCE_PAIRS));
    }

    private static double credibility(Testimony testimony) {
        double needed = Math.max(MIN_ORIGINALS, MIN_ORIGINAL_SHARE * testimony.documents());
        if (testimony.wording() == Wording.TEMPLATE || testimony.originals() < needed) {
            return 0;
        }
        return (testimony.wording() == Wording.FORMULA ? FORMULA_WEIGHT : 1)
                * (1 - ROUTINE_DISCOUNT * testimony.routine() / testimony.documents());
    }
}
