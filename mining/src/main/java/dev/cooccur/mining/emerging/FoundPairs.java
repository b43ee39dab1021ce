package dev.cooccur.mining.emerging;

import dev.cooccur.index.Terms;
import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.mining.Instances;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;

/** The pairs of {@link TermGroup}s that emerge, numbered from the strongest. There may be millions. */
final class FoundPairs {
    private final List<TermGroup> groups;
    private final Criteria criteria;
    private final PackedLists rows;
    private final int[] counts;
    private final int[] baselineCounts;

    // By the pair's number: its row, and its place among the rows' values.
    private final int[] rowOf;
    private final int[] placeOf;

    private FoundPairs(
            List<TermGroup> groups, Criteria criteria, PackedLists rows, int[] counts, int[] baselineCounts) {
        this.groups = groups;
        this.criteria = criteria;
        this.rows = rows;
        this.counts = counts;
        this.baselineCounts = baselineCounts;
        IntArrayList places = new IntArrayList();
        double[] weakness = new double[counts.length];
        int[] rowAt = new int[counts.length];
        for (int x = 0; x < groups.size(); x++) {
            for (int place = rows.starts()[x]; place < rows.starts()[x + 1]; place++) {
                long needed = criteria.leastTogether(
                        groups.get(x).count(), groups.get(rows.values()[place]).count());
                if (counts[place] >= needed && criteria.surges(counts[place], baselineCounts[place])) {
                    places.add(place);
                    rowAt[place] = x;
                    weakness[place] = -criteria.score(counts[place], baselineCounts[place]);
                }
            }
        }
        placeOf = places.toIntArray();
        IntArrays.mergeSort(placeOf, (left, right) -> Double.compare(weakness[left], weakness[right]));
        rowOf = Arrays.stream(placeOf).map(place -> rowAt[place]).toArray();
    }

    static FoundPairs find(Instances instances, PeriodsStep periods, Criteria criteria, List<TermGroup> groups) {
        List<String> terms = TermGroup.representatives(groups);
        boolean[] wanted = new boolean[groups.size()];
        boolean[] doubled = new boolean[groups.size()];
        for (int group = 0; group < wanted.length; group++) {
            wanted[group] = groups.get(group).wanted();
            doubled[group] = groups.get(group).members().size() > 1;
        }
        int[] frequencies = groups.stream().mapToInt(TermGroup::count).toArray();
        List<CandidatesStep.Candidates> found = instances.ask(
                new CandidatesStep(periods.window(), criteria, instances.size(), terms, frequencies, wanted, doubled));
        boolean complete = found.size() == 1;
        PackedLists rows = complete ? found.get(0).rows() : CandidatesStep.union(found);
        int[] counts =
                complete ? found.get(0).counts() : new CountPairsStep(periods.window(), terms, rows).sum(instances);
        int[] baselineCounts = new CountPairsStep(periods.baseline(), terms, rows).sum(instances);
        return new FoundPairs(groups, criteria, rows, counts, baselineCounts);
    }

    int size() {
        return placeOf.length;
    }

    List<TermGroup> groups() {
        return groups;
    }

    /** The pair's rarer group. */
    int first(int pair) {
        return rowOf[pair];
    }

    int second(int pair) {
        return rows.values()[placeOf[pair]];
    }

    double score(int pair) {
        return criteria.score(counts[placeOf[pair]], baselineCounts[placeOf[pair]]);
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
    void spell(int pair, List<Story.Pair> into, int limit) {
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
                into.add(new Story.Pair(inOrder ? x : y, inOrder ? y : x, counts[place], baselineCounts[place], score));
            }
        }
    }
}
