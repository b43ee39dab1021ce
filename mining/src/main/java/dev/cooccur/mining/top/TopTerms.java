package dev.cooccur.mining.top;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Terms;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The terms that go with a query, by count or by any measure of association. The answer is exact. */
public final class TopTerms {
    private TopTerms() {}

    public static TopAnswer run(Instances instances, TopQuery query) {
        check(query);
        if (instances.size() > 1) {
            return new TopMerge(instances, query).run();
        }
        TermCounts best = instances.ask(new TopStep(query, true)).get(0);
        List<RankedTerm> terms = new ArrayList<>(best.terms().length);
        for (int i = 0; i < best.terms().length; i++) {
            int count = best.counts()[i];
            int frequency = best.frequencies()[i];
            double score = query.by().score(count, best.hits(), frequency, best.documents());
            terms.add(new RankedTerm(Terms.display(best.terms()[i]), count, frequency, score));
        }
        return new TopAnswer(best.documents(), best.hits(), terms, best.explain());
    }

    private static void check(TopQuery query) {
        if (query.k() < 1 || query.k() > TopQuery.MAX_K) {
            throw new InvalidQueryException("k must be from 1 to " + TopQuery.MAX_K + ", not " + query.k());
        }
        String q = query.selection().q();
        if (query.by() != Measure.COUNT && (q == null || q.isBlank())) {
            throw new InvalidQueryException("by=" + query.by().name().toLowerCase(Locale.ROOT)
                    + " compares the documents that match q with the rest, so it needs a q");
        }
    }
}
