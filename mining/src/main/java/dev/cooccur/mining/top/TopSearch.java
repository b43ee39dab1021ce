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
 * term up to it, the search ends with the terms that it could still lift. An upper bound from a filter or a matrix
 * only ever spares a term its exact count; every term in the answer was counted exactly.
 */
final class TopSearch {
    /** Turning a score into a needed count takes a binary search, so it waits for this many new leaders. */
    private static final int OFFERS_PER_UPDATE = 32;

    private static final int TERMS_PER_DEADLINE_CHECK = 1024;

    private final HitCounts counts;
    private final Tally tally;
    private final Frequencies frequencies;
    private final TermNumbers numbers;
    private final TopQuery query;
    private final Measure measure;
    private final @Nullable ScoreCutoff cutoff;
    private final Deadline deadline;
    private final @Nullable TermKey fieldPrefix;
    private final Leaders leaders;
    private int needed;
    private int offers;
    private int considered;

    TopSearch(HitCounts counts, TopQuery query, @Nullable ScoreCutoff cutoff, Deadline deadline) {
        this.cutoff = cutoff;
        this.counts = counts;
        this.tally = counts.tally();
        this.frequencies = counts.frequencies();
        this.numbers = counts.numbers();
        this.query = query;
        this.measure = query.by();
        this.deadline = deadline;
        this.fieldPrefix = query.field() == null
                ? null
                : new TermKey().set(Terms.fieldPrefix(TextAnalyzer.normalize(query.field())));
        this.leaders = new Leaders(query.k(), numbers);
        this.needed = Math.max(1, query.minCount());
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
            int likely = CountHistogram.kthLargest(tally, query.k());
            settleFrom(likely, 0);
            if (needed < likely) {
                settleFrom(0, 0);
            }
            int tailBound = counts.tailBound();
            if (tailBound < needed) {
                if (tailBound > 0) {
                    settleFrom(0, tailBound);
                }
                return leaders.bestFirst();
            }
            counts.deepen(needed);
        }
    }

    /** Settles each term whose sum is at least {@code floor} and, with {@code allowance} added, what is needed. */
    private void settleFrom(int floor, int allowance) {
        int least = Math.max(floor, needed - allowance);
        int tailBound = counts.tailBound();
        for (int i = 0; i < tally.size(); i++) {
            int term = tally.termAt(i);
            if (tally.upper(term) >= least) {
                consider(term, (long) tally.upper(term) + tailBound);
                tally.settle(term);
                least = Math.max(floor, needed - allowance);
            }
        }
        updateNeeded();
    }

    private void consider(int term, long looseUpper) {
        if (++considered % TERMS_PER_DEADLINE_CHECK == 0) {
            deadline.check();
        }
        // Most terms are too common to stand out, which shows before any segment is read.
        boolean scored = measure != Measure.COUNT || cutoff != null;
        if (scored && !couldLeadWithin(looseUpper, frequencies.atLeast(term))) {
            return;
        }
        // Reading a term's spelling misses the cache, so it comes first only where it rules out most terms.
        if (fieldPrefix != null && !isRanked(term)) {
            return;
        }
        int upper = counts.upperBound(term);
        if (upper < needed) {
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
        int frequency = frequencies.of(term, atLeast -> couldLeadWithin(upper, atLeast));
        if (frequency == Frequencies.UNWANTED
                || !couldLead(Math.min(upper, Math.min(counts.hits(), frequency)), frequency)
                || !isRanked(term)) {
            return;
        }
        int count = counts.count(term);
        if (cutoff != null) {
            if (count >= needed && couldLead(count, frequency) && cutoff.admits(numbers.term(term))) {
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
        if (measure == Measure.COUNT && cutoff == null) {
            needed = (int) Math.max(needed, leaders.threshold());
            return;
        }
        // The best that a count allows is a term found nowhere but in the hits.
        int high = (int) counts.hits();
        while (needed < high) {
            int middle = (needed + high) >>> 1;
            if (couldLead(middle, middle)) {
                high = middle;
            } else {
                needed = middle + 1;
            }
        }
    }

    private boolean isRanked(int term) {
        boolean ofRankedKind =
                fieldPrefix == null ? !numbers.isField(term) : numbers.key(term).startsWith(fieldPrefix);
        return ofRankedKind && (query.filter().acceptsAll() || query.filter().accepts(numbers.term(term)));
    }

    /** Whether a term could lead with any count up to {@code upper} and any frequency from {@code atLeast} on. */
    private boolean couldLeadWithin(long upper, long atLeast) {
        long most = Math.min(upper, counts.hits());
        return couldLead(most, Math.max(most, atLeast));
    }

    private boolean couldLead(long count, long frequency) {
        if (cutoff != null) {
            return count > 0 && cutoff.admits(count, frequency, counts.hits());
        }
        if (!isPositive(count, frequency)) {
            return false;
        }
        double merit = merit(count, frequency);
        return merit + ScoreCutoff.ROUNDING * (1 + Math.abs(merit)) >= leaders.threshold();
    }

    private boolean isPositive(long count, long frequency) {
        return Measure.isPositive(count, counts.hits(), frequency, counts.documents());
    }

    private double merit(long count, long frequency) {
        return measure.merit(count, counts.hits(), frequency, counts.documents());
    }
}
