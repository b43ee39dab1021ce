package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.TermKey;
import dev.cooccur.index.vocabulary.TermNumbers;
import dev.cooccur.mining.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Finds one instance's best terms while counting as few as it can: Algorithm 1 of Takuma and Yanagisawa, extended to
 * many segments and to any {@link Measure}.
 *
 * <p>The leaders so far fix the count that a term <em>needs</em> to join them. Each round settles the terms whose sums
 * reach it, which raises it, and then has the slices count deeper. Once what is still uncounted could not bring a new
 * term up to it, or is too weak for a score, the search ends with the terms that it could still lift. An upper bound
 * from a filter or a matrix only ever spares a term its exact count; every term in the answer was counted exactly.
 */
final class TopSearch {
    /** Turning a score into a needed count takes a binary search, so it waits for this many new leaders. */
    private static final int OFFERS_PER_UPDATE = 32;

    /** Enough look-ups to overlap, and few enough for the leaders to keep up. */
    private static final int CANDIDATES_PER_BATCH = 128;

    private final HitCounts counts;
    private final Tally tally;
    private final Frequencies frequencies;
    private final TermNumbers numbers;
    private final TopQuery query;
    private final Measure measure;
    private final boolean scored;
    private final @Nullable ScoreCutoff cutoff;
    private final Deadline deadline;
    private final @Nullable TermKey fieldPrefix;
    private final Leaders leaders;
    private final ScoreThreshold threshold;
    private final int[] candidates = new int[CANDIDATES_PER_BATCH];
    private final int[] upperBounds = new int[CANDIDATES_PER_BATCH];
    private int needed;
    private int offers;
    private int candidateCount;

    TopSearch(HitCounts counts, TopQuery query, @Nullable ScoreCutoff cutoff, Deadline deadline) {
        this.cutoff = cutoff;
        this.counts = counts;
        this.tally = counts.tally();
        this.frequencies = counts.frequencies();
        this.numbers = counts.numbers();
        this.query = query;
        this.measure = query.by();
        this.scored = measure != Measure.COUNT || cutoff != null;
        this.deadline = deadline;
        this.fieldPrefix = query.field() == null
                ? null
                : new TermKey().set(Terms.fieldPrefix(TextAnalyzer.normalize(query.field())));
        this.leaders = new Leaders(query.k(), numbers);
        this.needed = Math.max(1, query.minCount());
        this.threshold = new ScoreThreshold(measure, counts.selected(), leaders, cutoff);
    }

    Leaders.Entry[] run() {
        for (String named : counts.selected().query().namedTerms()) {
            int term = numbers.number(named);
            if (term != Segment.ABSENT) {
                tally.settle(term);
            }
        }
        if (cutoff != null) {
            updateNeeded();
        }
        while (true) {
            settleLikeliest();
            int tailBound = counts.tailBound();
            double harmless = scored && tailBound >= needed ? threshold.harmlessStrength(needed, tailBound) : 0;
            if (tailBound < needed || (scored && counts.strengthBound() <= harmless * (1 + ScoreCutoff.ROUNDING))) {
                if (tailBound > 0) {
                    settleFrom(0, tailBound);
                }
                return leaders.bestFirst();
            }
            counts.deepen(needed - 1, harmless);
        }
    }

    /** Settles the terms whose sums reach what is needed, the best k first, which spares the others most of the work. */
    private void settleLikeliest() {
        Histogram histogram = new Histogram();
        if (measure == Measure.COUNT || measure == Measure.JACCARD) {
            for (int i = 0; tally.size() > query.k() && i < tally.size(); i++) {
                histogram.add((float) tally.upper(tally.termAt(i)));
            }
            int likely = (int) histogram.kthLargest(query.k());
            settleFrom(likely, 0);
            if (needed >= likely) {
                return;
            }
        } else {
            for (int i = 0; i < tally.size(); i++) {
                histogram.add(roughStrength(tally.termAt(i)));
            }
            float likely = histogram.kthLargest(query.k());
            int tailBound = counts.tailBound();
            for (int i = 0; likely > 0 && i < tally.size(); i++) {
                if (roughStrength(tally.termAt(i)) >= likely) {
                    enter(tally.termAt(i), tailBound);
                }
            }
            settleCandidates();
            updateNeeded();
        }
        settleFrom(0, 0);
    }

    private float roughStrength(int term) {
        int sum = tally.upper(term);
        return sum < needed ? 0 : (float) sum * sum / Math.max(sum, frequencies.roughly(term));
    }

    /** Settles each term whose sum is at least {@code floor} and, with {@code allowance} added, what is needed. */
    private void settleFrom(int floor, int allowance) {
        int least = Math.max(floor, needed - allowance);
        int tailBound = counts.tailBound();
        for (int i = 0; i < tally.size(); i++) {
            int term = tally.termAt(i);
            if (tally.upper(term) >= least) {
                enter(term, tailBound);
                least = Math.max(floor, needed - allowance);
            }
        }
        settleCandidates();
        updateNeeded();
    }

    /** Settles a term at once if that takes no look-up in a segment, and otherwise makes it a candidate. */
    private void enter(int term, int tailBound) {
        // Most terms are too common to stand out. Reading a spelling misses the cache, so it is left for later unless
        // it too rules out most terms.
        if ((scored && !threshold.couldLeadWithin(looseUpper(term, tailBound), frequencies.atLeast(term)))
                || (fieldPrefix != null && !isRanked(term))) {
            tally.settle(term);
            return;
        }
        candidates[candidateCount++] = term;
        if (candidateCount == candidates.length) {
            settleCandidates();
        }
    }

    /** Only sealed segments are counted in part. */
    private long looseUpper(int term, int tailBound) {
        return (long) tally.upper(term) + Math.min(tailBound, frequencies.sealedAtMost(term));
    }

    private void settleCandidates() {
        deadline.check();
        counts.upperBounds(candidates, candidateCount, upperBounds);
        for (int i = 0; i < candidateCount; i++) {
            consider(candidates[i], upperBounds[i]);
            tally.settle(candidates[i]);
        }
        candidateCount = 0;
    }

    private void consider(int term, int upper) {
        if (upper < needed || (scored && !threshold.couldLeadWithin(upper, frequencies.atLeast(term)))) {
            return;
        }
        if (scored) {
            considerScore(term, upper);
        } else if (leaders.wouldTake(term, upper) && isRanked(term)) {
            int count = counts.count(term);
            if (count >= needed) {
                leaders.offer(term, count, count);
                updateNeeded();
            }
        }
    }

    private void considerScore(int term, int upper) {
        int frequency = frequencies.of(term, atLeast -> threshold.couldLeadWithin(upper, atLeast));
        if (frequency == Frequencies.UNWANTED
                || !threshold.couldLead(Math.min(upper, Math.min(counts.hits(), frequency)), frequency)
                || !isRanked(term)) {
            return;
        }
        int count = counts.count(term);
        if (cutoff != null) {
            if (count >= needed && threshold.couldLead(count, frequency) && cutoff.admits(numbers.term(term))) {
                leaders.offer(term, count, count);
            }
        } else if (count >= needed && isPositive(count, frequency)) {
            leaders.offer(term, count, merit(count, frequency));
            if (++offers % OFFERS_PER_UPDATE == 0) {
                updateNeeded();
            }
        }
    }

    private void updateNeeded() {
        needed = scored ? threshold.leastCount(needed) : (int) Math.max(needed, leaders.threshold());
    }

    private boolean isRanked(int term) {
        boolean ofRankedKind =
                fieldPrefix == null ? !numbers.isField(term) : numbers.key(term).startsWith(fieldPrefix);
        return ofRankedKind && (query.filter().acceptsAll() || query.filter().accepts(numbers.term(term)));
    }

    private boolean isPositive(long count, long frequency) {
        return Measure.isPositive(count, counts.hits(), frequency, counts.documents());
    }

    private double merit(long count, long frequency) {
        return measure.merit(count, counts.hits(), frequency, counts.documents());
    }
}
