package dev.cooccur.mining.emerging;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Terms;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.mining.Instances;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.stream.IntStream;

/** The pairs of {@link TermGroup}s that emerge, numbered from the strongest. There may be millions. */
final class FoundPairs {
    /** It takes 2,900 distinguishable terms that all go together. */
    private static final int MOST_PAIRS = 1 << 22;

    /** On the way to stories. */
    private static final int BYTES_PER_PAIR = 40;

    private final List<TermGroup> groups;
    private final Criteria criteria;

    // By the order in which the pairs were found: their two groups and their two counts.
    private final IntArrayList firsts = new IntArrayList();
    private final IntArrayList seconds = new IntArrayList();
    private final IntArrayList counts = new IntArrayList();
    private final IntArrayList baselineCounts = new IntArrayList();

    /** By a pair's number, its place in those lists. */
    private int[] placeOf = {};

    private FoundPairs(List<TermGroup> groups, Criteria criteria) {
        this.groups = groups;
        this.criteria = criteria;
    }

    /** Takes the candidates in batches and keeps only those that emerge, in up to half of what the query may use. */
    static FoundPairs find(
            Instances instances, PeriodsStep periods, Criteria criteria, List<TermGroup> groups, Reservation memory) {
        List<String> terms = TermGroup.representatives(groups);
        boolean[] wanted = new boolean[groups.size()];
        boolean[] doubled = new boolean[groups.size()];
        for (int group = 0; group < wanted.length; group++) {
            wanted[group] = groups.get(group).wanted();
            doubled[group] = groups.get(group).members().size() > 1;
        }
        int[] frequencies = groups.stream().mapToInt(TermGroup::count).toArray();
        long mostPairs = Math.min(MOST_PAIRS, memory.limit() / 2 / BYTES_PER_PAIR);
        FoundPairs pairs = new FoundPairs(groups, criteria);
        for (int row = 0; row < terms.size(); ) {
            List<CandidatesStep.Candidates> found = instances.ask(new CandidatesStep(
                    periods.window(), criteria, instances.size(), terms, frequencies, wanted, doubled, row));
            row = found.stream()
                    .mapToInt(CandidatesStep.Candidates::endRow)
                    .min()
                    .orElseThrow();
            boolean complete = found.size() == 1;
            PackedLists rows = complete ? found.get(0).rows() : CandidatesStep.union(found, row);
            int before = pairs.counts.size();
            if (rows.values().length > 0) {
                pairs.keepEmerging(
                        rows,
                        complete
                                ? found.get(0).counts()
                                : new CountPairsStep(periods.window(), terms, rows).sum(instances),
                        new CountPairsStep(periods.baseline(), terms, rows).sum(instances));
            }
            if (pairs.counts.size() > mostPairs) {
                throw new InvalidQueryException("more than " + mostPairs + " pairs emerge in the window;"
                        + " raise min_count, name a term in with, or leave long repeated texts out with q");
            }
            memory.grow((long) BYTES_PER_PAIR * (pairs.counts.size() - before));
        }
        pairs.rank();
        return pairs;
    }

    private void keepEmerging(PackedLists rows, int[] inWindow, int[] inBaseline) {
        for (int x = 0; x < groups.size(); x++) {
            for (int place = rows.starts()[x]; place < rows.starts()[x + 1]; place++) {
                int y = rows.values()[place];
                long needed = criteria.leastTogether(
                        groups.get(x).count(), groups.get(y).count());
                if (inWindow[place] >= needed && criteria.surges(inWindow[place], inBaseline[place])) {
                    firsts.add(x);
                    seconds.add(y);
                    counts.add(inWindow[place]);
                    baselineCounts.add(inBaseline[place]);
                }
            }
        }
    }

    private void rank() {
        placeOf = IntStream.range(0, counts.size()).toArray();
        double[] scores =
                IntStream.range(0, placeOf.length).mapToDouble(this::score).toArray();
        IntArrays.mergeSort(placeOf, (left, right) -> Double.compare(scores[right], scores[left]));
    }

    int size() {
        return placeOf.length;
    }

    List<TermGroup> groups() {
        return groups;
    }

    /** The pair's rarer group. */
    int first(int pair) {
        return firsts.getInt(placeOf[pair]);
    }

    int second(int pair) {
        return seconds.getInt(placeOf[pair]);
    }

    double score(int pair) {
        return criteria.score(counts.getInt(placeOf[pair]), baselineCounts.getInt(placeOf[pair]));
    }

    /** Whether the group's terms have risen by themselves. */
    boolean surges(int group) {
        return criteria.termSurges(groups.get(group).count(), groups.get(group).baselineCount());
    }

    /** How many pairs of terms it stands for. */
    long weight(int pair) {
        long xs = groups.get(first(pair)).members().size();
        long ys = groups.get(second(pair)).members().size();
        return first(pair) == second(pair) ? xs * (xs - 1) / 2 : xs * ys;
    }

    /** Adds the pairs of terms that it stands for, until the list has {@code limit}. */
    void expand(int pair, List<Story.Pair> into, int limit) {
        List<String> xs = groups.get(first(pair)).members();
        List<String> ys = groups.get(second(pair)).members();
        int place = placeOf[pair];
        double score = score(pair);
        for (int j = 0; j < ys.size() && into.size() < limit; j++) {
            int end = first(pair) == second(pair) ? j : xs.size();
            for (int i = 0; i < end && into.size() < limit; i++) {
                String x = Terms.display(xs.get(i));
                String y = Terms.display(ys.get(j));
                boolean inOrder = Terms.ORDER.compare(x, y) <= 0;
                into.add(new Story.Pair(
                        inOrder ? x : y, inOrder ? y : x, counts.getInt(place), baselineCounts.getInt(place), score));
            }
        }
    }
}
