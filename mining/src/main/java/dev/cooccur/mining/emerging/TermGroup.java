package dev.cooccur.mining.emerging;

import dev.cooccur.index.Terms;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.frequent.TermCountsStep;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Terms that are in the same documents of both periods, so that one of them can be counted for all. Most groups have
 * one term; the new words of a long text that was sent many times form a single one.
 *
 * @param members in code-point order
 * @param wanted whether its pairs count; with {@code with}, a pair needs one such term
 */
record TermGroup(List<String> members, int count, int baselineCount, boolean wanted) {
    /** The groups of the terms that are frequent enough to be in an emerging pair, rarest first. */
    static List<TermGroup> find(
            Instances instances, PeriodsStep periods, PeriodsStep.Periods mentioned, long leastCount) {
        // Counting leaves out the terms that q names, but they can form pairs like any other.
        Set<String> gathered = new TreeSet<>(Terms.ORDER);
        gathered.addAll(mentioned.named());
        long share = Criteria.share(leastCount, instances.size());
        instances
                .ask(new TermCountsStep(periods.window(), List.of(), null, share, Integer.MAX_VALUE))
                .forEach(counts -> counts.terms().forEach(term -> gathered.add(term.term())));
        List<String> terms = List.copyOf(gathered);
        List<ProfileStep.Profile> profiles =
                instances.ask(new ProfileStep(periods.window(), periods.baseline(), terms));

        Map<IntList, TermGroup> groups = new LinkedHashMap<>();
        for (int term = 0; term < terms.size(); term++) {
            boolean wanted = periods.with() == null || mentioned.with().contains(terms.get(term));
            IntList identity = IntArrayList.of(wanted ? 1 : 0);
            int count = 0;
            int baselineCount = 0;
            for (ProfileStep.Profile profile : profiles) {
                count += profile.counts()[term];
                baselineCount += profile.baselineCounts()[term];
                identity.add(profile.twins()[term]);
            }
            if (count >= leastCount) {
                groups.putIfAbsent(identity, new TermGroup(new ArrayList<>(), count, baselineCount, wanted));
                Objects.requireNonNull(groups.get(identity)).members().add(terms.get(term));
            }
        }
        return groups.values().stream()
                .sorted(Comparator.comparingInt(TermGroup::count))
                .toList();
    }

    /** One term of each group. */
    static List<String> representatives(List<TermGroup> groups) {
        return groups.stream().map(group -> group.members().get(0)).toList();
    }
}
