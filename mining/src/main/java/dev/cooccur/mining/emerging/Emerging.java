package dev.cooccur.mining.emerging;

import dev.cooccur.index.memory.Reservation;
import dev.cooccur.mining.Instances;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Searches all pairs of terms for those that emerge in a window. The answer is exact over any number of instances.
 *
 * <ol>
 *   <li>The sizes of the two periods give the least count that can pass the thresholds. Rarer terms are dropped.
 *   <li>The terms' frequencies give each pair the count at which its terms belong together. A pair that reaches a count
 *       reaches its share of it on some instance, so each instance reports those, and they are then counted on all.
 *   <li>Only these candidates are counted in the baseline, which is the larger period. They come in batches, so that
 *       memory holds only the pairs that emerge.
 *   <li>The documents of the pairs that pass divide them into stories, and give the examples.
 * </ol>
 */
public final class Emerging {
    /** The pairs that choose a story's terms and examples. Weaker ones mostly add words about side issues. */
    private static final int LEADING_PAIRS = 20;

    private static final int LEADING_TERMS = 8;

    private Emerging() {}

    /** The stories of the window that ends at {@code to}. */
    public static EmergingAnswer run(Instances instances, EmergingQuery query, long to) {
        PeriodsStep periods = new PeriodsStep(query.windowEnding(to), query.baselineBefore(to), query.with());
        List<PeriodsStep.Periods> parts = instances.ask(periods);
        Criteria criteria = new Criteria(
                query.thresholds(),
                parts.stream().mapToLong(PeriodsStep.Periods::documents).sum(),
                parts.stream().mapToLong(PeriodsStep.Periods::baselineDocuments).sum());
        Comparison comparison = new Comparison(to - query.window(), to, criteria.n(), criteria.m());
        EmergingAnswer nothing = new EmergingAnswer(comparison, 0, List.of());
        if (criteria.leastCount() > criteria.n()) {
            return nothing;
        }
        List<TermGroup> groups = TermGroup.find(instances, periods, parts.get(0), criteria.leastCount());
        if (groups.stream().noneMatch(TermGroup::wanted)) {
            return nothing;
        }
        try (Reservation memory = instances.reserve()) {
            FoundPairs pairs = FoundPairs.find(instances, periods, criteria, groups, memory);
            return pairs.size() == 0 ? nothing : answer(instances, query, comparison, pairs);
        }
    }

    private static EmergingAnswer answer(
            Instances instances, EmergingQuery query, Comparison comparison, FoundPairs pairs) {
        Evidence evidence = new Evidence(instances, query.windowEnding(comparison.to()), pairs);
        List<IntList> all = Clustering.stories(pairs, evidence, instances.deadline());
        List<IntList> shown = all.subList(0, Math.min(all.size(), query.limit()));
        List<List<Story.Example>> examples = evidence.examples(shown.stream()
                .map(story -> story.subList(0, Math.min(story.size(), LEADING_PAIRS)))
                .toList());
        List<Story> stories = IntStream.range(0, shown.size())
                .mapToObj(story -> toStory(pairs, shown.get(story), query.maxPairs(), examples.get(story)))
                .toList();
        return new EmergingAnswer(comparison, all.size(), stories);
    }

    private static Story toStory(FoundPairs pairs, IntList story, int maxPairs, List<Story.Example> examples) {
        int needed = Math.max(maxPairs, LEADING_PAIRS);
        List<Story.Pair> expanded = new ArrayList<>();
        for (int i = 0; i < story.size() && expanded.size() < needed; i++) {
            pairs.expand(story.getInt(i), expanded, needed);
        }
        long pairCount = story.intStream().mapToLong(pairs::weight).sum();
        return new Story(leadingTerms(expanded), pairCount, expanded, examples).shortened(maxPairs);
    }

    private static List<String> leadingTerms(List<Story.Pair> pairs) {
        Map<String, Double> weights = new LinkedHashMap<>();
        pairs.stream().limit(LEADING_PAIRS).forEach(pair -> {
            weights.merge(pair.a(), pair.score(), Double::sum);
            weights.merge(pair.b(), pair.score(), Double::sum);
        });
        return weights.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(LEADING_TERMS)
                .map(Map.Entry::getKey)
                .toList();
    }
}
