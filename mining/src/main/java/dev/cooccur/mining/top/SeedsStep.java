package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Step;

/**
 * The first round of a ranking by score on several instances. An instance with few terms that reach {@code share} lists
 * them all. Any other lists its own best by the score, which are likely to be among the best overall.
 */
public record SeedsStep(TopQuery query, int share) implements Step<SeedsStep.Seeds> {
    /** Carrying and counting this many terms takes about as long as the two rounds that a complete list saves. */
    private static final int LONGEST_COMPLETE_LIST = 1000;

    /** With more hits than this, the list is seldom short enough to be worth making. */
    private static final int MOST_HITS = 2 * LONGEST_COMPLETE_LIST;

    private static final int PMI_SEEDS_PER_TERM = 4;
    private static final int PMI_SPARE_SEEDS = 64;

    /** {@code complete} tells whether these are all the terms that reach the share. */
    public record Seeds(TermCounts listed, boolean complete) {}

    @Override
    public Seeds run(IndexView view, Deadline deadline) {
        TermCounts best = new TopStep(seedQuery(), false).run(view, deadline);
        if (best.hits() <= MOST_HITS) {
            TermCounts all = new TopStep(query.byCount(LONGEST_COMPLETE_LIST + 1, share), false).run(view, deadline);
            if (all.terms().length <= LONGEST_COMPLETE_LIST) {
                return new Seeds(all, true);
            }
        }
        return new Seeds(best, false);
    }

    /** PMI favours rare terms, and most that are confined to the hits here are not so elsewhere. So it needs more seeds. */
    private TopQuery seedQuery() {
        int k = query.by() == Measure.PMI ? PMI_SEEDS_PER_TERM * query.k() + PMI_SPARE_SEEDS : query.k();
        return new TopQuery(
                query.selection(), k, query.by(), query.minCount(), query.field(), query.plan(), query.filter());
    }

    @Override
    public Class<Seeds> answerType() {
        return Seeds.class;
    }
}
