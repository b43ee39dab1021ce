package dev.cooccur.mining.frequent;

import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The most frequent terms of a selection, fields' values included. A term that reaches a count over all instances
 * reaches its share of it on one of them, so those are gathered first, and then counted everywhere.
 */
public final class FrequentTerms {
    private final Instances instances;
    private final Selection selection;
    private final List<String> prefixes;

    /** Looks among the terms that start with one of the prefixes, or among all if there are none. */
    public FrequentTerms(Instances instances, Selection selection, List<String> prefixes) {
        this.instances = instances;
        this.selection = selection;
        this.prefixes = prefixes;
    }

    /** The first {@code limit} of the terms in at least {@code minCount} hits, most frequent first. */
    public List<TermCount> find(long minCount, int limit) {
        List<TermCount> found = sum(null, share(minCount), limit);
        if (instances.size() > 1) {
            // These sums lack what an instance did not report, so the true last count is at least as high.
            long floor = Math.max(
                    minCount, found.size() < limit ? 0 : found.get(limit - 1).count());
            List<TermCount> candidates = found.size() < limit ? found : sum(null, share(floor), Integer.MAX_VALUE);
            found = sum(candidates.stream().map(TermCount::term).toList(), 1, Integer.MAX_VALUE);
        }
        return found.stream()
                .filter(term -> term.count() >= minCount)
                .limit(limit)
                .toList();
    }

    private long share(long count) {
        return (count + instances.size() - 1) / instances.size();
    }

    private List<TermCount> sum(@Nullable List<String> only, long atLeast, int limit) {
        Map<String, Long> sums = new HashMap<>();
        for (var counts : instances.ask(new TermCountsStep(selection, prefixes, only, atLeast, limit))) {
            counts.terms().forEach(term -> sums.merge(term.term(), term.count(), Long::sum));
        }
        return sums.entrySet().stream()
                .map(sum -> new TermCount(sum.getKey(), sum.getValue()))
                .sorted(TermCount.HIGHEST_FIRST)
                .toList();
    }
}
