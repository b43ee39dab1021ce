package dev.cooccur.mining.top;

import dev.cooccur.index.Terms;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Merges the top terms of several instances exactly. Their own top lists would not do: a term can be just outside each
 * of them and first overall.
 *
 * <p>Whatever reaches a count overall reaches its share of it on some instance. So the instances list the terms that
 * reach that share, and those that can still rank are then counted everywhere. For a ranking by count this is TPUT (Cao
 * and Wang, 2004), where a first round of top lists raises the count to reach.
 *
 * <p>For a score that count is only {@code minCount}, which most terms of many hits reach. There the top lists are
 * counted everywhere, and the k-th best of them sets a {@link ScoreCutoff} by which the instances list the rest.
 */
final class TopMerge {
    private static final Comparator<Candidate> BEST_FIRST =
            Comparator.comparingDouble(Candidate::merit).reversed().thenComparing(Candidate::term, Terms.ORDER);

    private final Instances instances;
    private final TopQuery query;
    private final List<Explain> explains = new ArrayList<>();
    private final Set<String> counted = new HashSet<>();

    /** The best of the counted terms, at most k, best first. */
    private List<Candidate> leaders = List.of();

    private long documents;
    private long hits;

    /** What the instances that listed a term said of it. */
    private record Partial(long sum, int listings) {
        Partial plus(Partial other) {
            return new Partial(sum + other.sum, listings + other.listings);
        }
    }

    private record Candidate(String term, long count, long frequency, double merit) {}

    TopMerge(Instances instances, TopQuery query) {
        this.instances = instances;
        this.query = query;
    }

    TopAnswer run() {
        if (query.by() == Measure.COUNT) {
            rankByCount();
        } else {
            rankByScore();
        }
        List<RankedTerm> ranked = leaders.stream()
                .map(best -> new RankedTerm(
                        Terms.display(best.term()),
                        best.count(),
                        best.frequency(),
                        query.by().score(best.count(), hits, best.frequency(), documents)))
                .toList();
        return new TopAnswer(
                documents, hits, ranked, explains.stream().reduce(Explain::plus).orElseThrow());
    }

    private void rankByCount() {
        long least = Math.max(minCount(), kthSum(sums(listByCount(query.k(), 1))));
        Map<String, Partial> listed = sums(listByCount(Integer.MAX_VALUE, shareOf(least)));
        countEverywhere(thatCanReach(Math.max(least, kthSum(listed)), listed, shareOf(least)));
    }

    private void rankByScore() {
        int share = shareOf(minCount());
        List<SeedsStep.Seeds> seeds = instances.ask(new SeedsStep(query, share));
        Map<String, Partial> listed =
                sums(note(seeds.stream().map(SeedsStep.Seeds::listed).toList()));
        if (hits == documents) {
            return; // no term is more common in the hits than elsewhere
        }
        if (seeds.stream().allMatch(SeedsStep.Seeds::complete)) {
            countEverywhere(thatCanReach(minCount(), listed, share));
            return;
        }
        countEverywhere(listed.keySet());
        if (leaders.size() < query.k()) {
            countEverywhere(thatCanReach(minCount(), sums(listByCount(Integer.MAX_VALUE, share)), share));
        } else {
            // Terms of one hit are the most numerous, and need no listing if whatever ranks has two somewhere.
            int least = Math.min(share, 2);
            ScoreCutoff cutoff = cutoff((least - 1) * (instances.size() - 1));
            countEverywhere(sums(ask(new TopStep(query.byCount(Integer.MAX_VALUE, least), false, cutoff)))
                    .keySet());
        }
    }

    private ScoreCutoff cutoff(int unlisted) {
        Candidate last = leaders.get(leaders.size() - 1);
        // Every term that occurs only in the hits has the highest PMI, and there can be thousands.
        boolean unbeatable = query.by() == Measure.PMI && last.count() == last.frequency();
        return new ScoreCutoff(query.by(), last.merit(), hits, documents, unlisted, unbeatable ? last.term() : null);
    }

    /** Of terms that were listed from {@code share} up. An instance that did not list one has less than that of it. */
    private Set<String> thatCanReach(long count, Map<String, Partial> listed, int share) {
        listed.values().removeIf(term -> term.sum() + (share - 1L) * (instances.size() - term.listings()) < count);
        return listed.keySet();
    }

    /** Counts those of the terms that are new on every instance, and lets them join the leaders. */
    private void countEverywhere(Set<String> candidates) {
        String[] terms = candidates.stream().filter(counted::add).toArray(String[]::new);
        if (terms.length == 0) {
            return;
        }
        List<TermCounts> answers = ask(new CountTermsStep(query.selection(), query.plan(), terms));
        List<Candidate> qualified = new ArrayList<>(leaders);
        for (int i = 0; i < terms.length; i++) {
            long count = 0;
            long frequency = 0;
            for (TermCounts answer : answers) {
                count += answer.counts()[i];
                frequency += answer.frequencies()[i];
            }
            if (count >= minCount()
                    && (query.by() == Measure.COUNT || Measure.isPositive(count, hits, frequency, documents))) {
                qualified.add(
                        new Candidate(terms[i], count, frequency, query.by().merit(count, hits, frequency, documents)));
            }
        }
        leaders = qualified.stream().sorted(BEST_FIRST).limit(query.k()).toList();
    }

    private List<TermCounts> listByCount(int k, int minCount) {
        return ask(new TopStep(query.byCount(k, minCount), false));
    }

    private static Map<String, Partial> sums(List<TermCounts> answers) {
        Map<String, Partial> listed = new HashMap<>();
        for (TermCounts answer : answers) {
            for (int i = 0; i < answer.terms().length; i++) {
                listed.merge(answer.terms()[i], new Partial(answer.counts()[i], 1), Partial::plus);
            }
        }
        return listed;
    }

    private long kthSum(Map<String, Partial> listed) {
        long[] sums = listed.values().stream().mapToLong(Partial::sum).sorted().toArray();
        return sums.length < query.k() ? 0 : sums[sums.length - query.k()];
    }

    private int shareOf(long count) {
        return (int) ((count + instances.size() - 1) / instances.size());
    }

    private int minCount() {
        return Math.max(1, query.minCount());
    }

    private List<TermCounts> ask(Step<TermCounts> step) {
        return note(instances.ask(step));
    }

    /** Keeps the totals, which every round repeats, and the account of the work. */
    private List<TermCounts> note(List<TermCounts> answers) {
        answers.forEach(answer -> explains.add(answer.explain()));
        documents = answers.stream().mapToLong(TermCounts::documents).sum();
        hits = answers.stream().mapToLong(TermCounts::hits).sum();
        return answers;
    }
}
