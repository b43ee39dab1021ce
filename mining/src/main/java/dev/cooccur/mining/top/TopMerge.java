package dev.cooccur.mining.top;

import dev.cooccur.index.Terms;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Merges the top terms of several instances exactly. Their own top lists would not do: a term can be just outside each
 * of them and first overall.
 *
 * <p>Whatever reaches a count overall reaches its share of it on some instance. So the instances list the terms that
 * reach that share, and those that can still rank are then counted everywhere. For a ranking by count this is TPUT (Cao
 * and Wang, 2004), where a first round of top lists raises the count to reach. A score has only {@code minCount}.
 */
final class TopMerge {
    private final Instances instances;
    private final TopQuery query;
    private final List<Explain> explains = new ArrayList<>();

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
        String[] terms = candidates();
        List<TermCounts> answers = ask(new CountTermsStep(query.selection(), query.plan(), terms));
        long documents = answers.stream().mapToLong(TermCounts::documents).sum();
        long hits = answers.stream().mapToLong(TermCounts::hits).sum();
        List<Candidate> qualified = new ArrayList<>();
        for (int i = 0; i < terms.length; i++) {
            Candidate candidate = total(answers, i, terms[i], hits, documents);
            if (candidate != null) {
                qualified.add(candidate);
            }
        }
        List<RankedTerm> ranked = qualified.stream()
                .sorted(Comparator.comparingDouble(Candidate::merit)
                        .reversed()
                        .thenComparing(Candidate::term, Terms.ORDER))
                .limit(query.k())
                .map(best -> new RankedTerm(
                        Terms.display(best.term()),
                        best.count(),
                        best.frequency(),
                        query.by().score(best.count(), hits, best.frequency(), documents)))
                .toList();
        return new TopAnswer(
                documents, hits, ranked, explains.stream().reduce(Explain::plus).orElseThrow());
    }

    private String[] candidates() {
        long least = Math.max(1, query.minCount());
        if (query.by() == Measure.COUNT) {
            least = Math.max(least, kthSum(list(query.k(), 1)));
        }
        int share = (int) ((least + instances.size() - 1) / instances.size());
        Map<String, Partial> listed = list(Integer.MAX_VALUE, share);
        long needed = query.by() == Measure.COUNT ? Math.max(least, kthSum(listed)) : least;
        // An instance that did not list a term has less than the share of it.
        listed.values().removeIf(term -> term.sum() + (share - 1L) * (instances.size() - term.listings()) < needed);
        return listed.keySet().toArray(String[]::new);
    }

    private Map<String, Partial> list(int k, int minCount) {
        Map<String, Partial> listed = new HashMap<>();
        for (TermCounts answer : ask(new TopStep(query.byCount(k, minCount), false))) {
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

    private @Nullable Candidate total(List<TermCounts> answers, int index, String term, long hits, long documents) {
        long count = 0;
        long frequency = 0;
        for (TermCounts answer : answers) {
            count += answer.counts()[index];
            frequency += answer.frequencies()[index];
        }
        boolean qualifies = count >= query.minCount()
                && (query.by() == Measure.COUNT || Measure.isPositive(count, hits, frequency, documents));
        return qualifies
                ? new Candidate(term, count, frequency, query.by().merit(count, hits, frequency, documents))
                : null;
    }

    private List<TermCounts> ask(Step<TermCounts> step) {
        List<TermCounts> answers = instances.ask(step);
        answers.forEach(answer -> explains.add(answer.explain()));
        return answers;
    }
}
