package dev.cooccur.mining.pairs;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How often each two of some terms occur together in the hits of a selection.
 *
 * @param documents all in the window
 * @param frequencies the hits that hold each term
 * @param pairs each pair once, in code-point order
 */
public record Pairs(long documents, long hits, Map<String, Long> frequencies, List<Pair> pairs) {
    /** Their 124,750 pairs make an answer of about 20 MB. */
    public static final int MAX_TERMS = 500;

    /** The hits that hold both terms, and the scores of {@link Measure} among all hits: NaN where undefined. */
    public record Pair(
            String a,
            String b,
            long count,
            double pmi,
            double npmi,
            double jaccard,
            double ngd,
            double llr,
            double chi2) {
        static Pair of(String a, String b, long count, long inA, long inB, long hits) {
            return new Pair(
                    a,
                    b,
                    count,
                    Measure.PMI.score(count, inA, inB, hits),
                    Measure.NPMI.score(count, inA, inB, hits),
                    Measure.JACCARD.score(count, inA, inB, hits),
                    Measure.NGD.score(count, inA, inB, hits),
                    Measure.LLR.score(count, inA, inB, hits),
                    Measure.CHI2.score(count, inA, inB, hits));
        }
    }

    /** Counts the pairs of terms as users see them, which are normalised but never split. */
    public static Pairs of(Instances instances, Selection selection, List<String> given) {
        List<String> terms = given.stream()
                .map(TextAnalyzer::normalize)
                .distinct()
                .sorted(Terms.ORDER)
                .toList();
        if (terms.size() > MAX_TERMS) {
            throw new InvalidQueryException("there are " + terms.size() + " distinct terms; the limit is " + MAX_TERMS);
        }
        if (terms.contains("")) {
            throw new InvalidQueryException("one of the terms is empty");
        }
        PairCounts counts = PairCounts.sum(instances.ask(step(selection, terms)));
        Map<String, Long> frequencies = new LinkedHashMap<>();
        List<Pair> pairs = new ArrayList<>(counts.triangle().length);
        for (int a = 0; a < terms.size(); a++) {
            frequencies.put(terms.get(a), counts.of(a, a));
            for (int b = a + 1; b < terms.size(); b++) {
                pairs.add(Pair.of(
                        terms.get(a), terms.get(b), counts.of(a, b), counts.of(a, a), counts.of(b, b), counts.hits()));
            }
        }
        return new Pairs(counts.documents(), counts.hits(), frequencies, pairs);
    }

    private static Step<PairCounts> step(Selection selection, List<String> terms) {
        if (selection.q() == null) {
            return new PairsStep(selection.window(), terms);
        }
        // "make:volvo" can be a sender's term as well as a field's value.
        List<List<String>> spellings = terms.stream()
                .map(term -> Stream.of(term, QueryParser.term(term)).distinct().toList())
                .toList();
        return new HitPairsStep(selection, spellings);
    }
}
