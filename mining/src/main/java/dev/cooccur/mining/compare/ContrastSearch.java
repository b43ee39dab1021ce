package dev.cooccur.mining.compare;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Terms;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.top.CountTermsStep;
import dev.cooccur.mining.top.TermCounts;
import dev.cooccur.mining.top.TopQuery;
import dev.cooccur.mining.top.TopStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * Finds a {@link Contrast} exactly, without counting every term in both selections.
 *
 * <p>A term in {@code a} hits scores most when the other selection lacks it, and that best score rises with {@code a}.
 * So the terms are taken most frequent first, in rounds that go ever deeper, and the leaders so far fix the count that
 * any further term needs. The search ends when no term that is still unlisted can have that count.
 */
final class ContrastSearch {
    /** How many terms each instance lists in the first round: all that can rank, unless there are thousands of hits. */
    static final int FIRST_DEPTH = 1 << 10;

    /** The most terms that an instance lists, which bounds the search's memory. */
    static final int MAX_DEPTH = 1 << 19;

    private static final int DEPTH_GROWTH = 8;

    /** Rounding must not make the bound on a score fall below the score. */
    private static final double ROUNDING = 1e-9;

    private static final Comparator<Contrast.Term> BEST_FIRST =
            Comparator.comparingDouble(Contrast.Term::score).reversed().thenComparing(Contrast.Term::term, Terms.ORDER);

    private final Instances instances;
    private final TopQuery query;
    private final Selection against;
    private final int firstDepth;
    private final int maxDepth;

    /** The terms that need no further look: those already scored, and those that {@code against} names. */
    private final Set<String> settled = new HashSet<>();

    /** The best {@code k} so far, in the index's spelling. */
    private final List<Contrast.Term> leaders = new ArrayList<>();

    private long hits;
    private long againstHits;

    ContrastSearch(Instances instances, TopQuery query, Selection against, int firstDepth, int maxDepth) {
        this.instances = instances;
        this.query = query;
        this.against = against;
        this.firstDepth = firstDepth;
        this.maxDepth = maxDepth;
    }

    Contrast run() {
        String againstQ = against.q();
        if (againstQ != null && !againstQ.equals(query.selection().q())) {
            settled.addAll(instances.ask(new NamedTermsStep(againstQ)).get(0).terms());
        }
        long needed = Math.max(1, query.minCount());
        for (int depth = firstDepth; ; depth = Math.min(maxDepth, depth * DEPTH_GROWTH)) {
            // A term with the needed count over all instances has its share of it on one of them.
            int share = (int) ((needed + instances.size() - 1) / instances.size());
            List<TermCounts> lists = instances.ask(new TopStep(query.byCount(depth, share), false));
            hits = sum(lists, TermCounts::hits);
            score(lists);
            needed = neededCount(needed);
            if (againstHits == 0 || unlistedBound(lists, depth, share) < needed) {
                return new Contrast(sum(lists, TermCounts::documents), hits, againstHits, shownLeaders());
            }
            if (depth == maxDepth) {
                throw new InvalidQueryException("more than " + maxDepth
                        + " terms could set these selections apart; raise min_count, lower k or narrow the selection");
            }
        }
    }

    /** Counts the newly listed terms in both selections, and lets them join the leaders. */
    private void score(List<TermCounts> lists) {
        List<String> fresh = new ArrayList<>();
        List<Integer> listedCounts = new ArrayList<>();
        for (TermCounts list : lists) {
            for (int i = 0; i < list.terms().length; i++) {
                if (settled.add(list.terms()[i])) {
                    fresh.add(list.terms()[i]);
                    listedCounts.add(list.counts()[i]);
                }
            }
        }
        String[] terms = fresh.toArray(String[]::new);
        // A lone instance has listed the whole counts.
        long[] counts = lists.size() == 1
                ? listedCounts.stream().mapToLong(Integer::longValue).toArray()
                : totals(count(query.selection(), terms));
        List<TermCounts> others = count(against, terms);
        long[] againstCounts = totals(others);
        againstHits = sum(others, TermCounts::hits);
        for (int i = 0; i < terms.length; i++) {
            if (counts[i] >= query.minCount() && counts[i] * againstHits > againstCounts[i] * hits) {
                leaders.add(new Contrast.Term(terms[i], counts[i], againstCounts[i], g2(counts[i], againstCounts[i])));
            }
        }
        leaders.sort(BEST_FIRST);
        leaders.subList(Math.min(query.k(), leaders.size()), leaders.size()).clear();
    }

    /** The least count, from {@code low} up, with which a term could equal the last of the leaders. */
    private long neededCount(long low) {
        if (leaders.size() < query.k()) {
            return low;
        }
        double last = leaders.get(leaders.size() - 1).score();
        for (long high = hits; low < high; ) {
            long middle = (low + high) >>> 1;
            if (g2(middle, 0) + ROUNDING * (1 + last) >= last) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The highest count of a term that no instance listed. */
    private static long unlistedBound(List<TermCounts> lists, int depth, int share) {
        return sum(lists, list -> list.counts().length == depth ? list.counts()[depth - 1] : share - 1);
    }

    private List<Contrast.Term> shownLeaders() {
        return leaders.stream()
                .map(best ->
                        new Contrast.Term(Terms.display(best.term()), best.count(), best.againstCount(), best.score()))
                .toList();
    }

    private double g2(long count, long againstCount) {
        return Measure.g2(count, hits - count, againstCount, againstHits - againstCount);
    }

    private List<TermCounts> count(Selection selection, String[] terms) {
        return instances.ask(new CountTermsStep(selection, query.plan(), terms));
    }

    private static long[] totals(List<TermCounts> parts) {
        long[] totals = new long[parts.get(0).counts().length];
        parts.forEach(part -> Arrays.setAll(totals, i -> totals[i] + part.counts()[i]));
        return totals;
    }

    private static long sum(List<TermCounts> parts, ToLongFunction<TermCounts> value) {
        return parts.stream().mapToLong(value).sum();
    }
}
