package dev.cooccur.mining.pairs;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Terms;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How often each two of some terms occur together in a window.
 *
 * @param frequencies the documents that hold each term
 * @param pairs each pair once, in code-point order
 */
public record Pairs(long documents, Map<String, Long> frequencies, List<Pair> pairs) {
    /** Their 124,750 pairs make an answer of about 20 MB. */
    public static final int MAX_TERMS = 500;

    /** The documents that hold both terms, and the scores of {@link Measure}: NaN where undefined. */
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
        static Pair of(String a, String b, long count, long inA, long inB, long documents) {
            return new Pair(
                    a,
                    b,
                    count,
                    Measure.PMI.score(count, inA, inB, documents),
                    Measure.NPMI.score(count, inA, inB, documents),
                    Measure.JACCARD.score(count, inA, inB, documents),
                    Measure.NGD.score(count, inA, inB, documents),
                    Measure.LLR.score(count, inA, inB, documents),
                    Measure.CHI2.score(count, inA, inB, documents));
        }
    }

    /** Counts the pairs of terms as users see them, which are normalised but never split. */
    public static Pairs of(Instances instances, Window window, List<String> given) {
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
        long documents = 0;
        long[] counts = new long[PairsStep.cells(terms.size())];
        for (PairsStep.Counts part : instances.ask(new PairsStep(window, terms))) {
            documents += part.documents();
            for (int cell = 0; cell < counts.length; cell++) {
                counts[cell] += part.triangle()[cell];
            }
        }
        Map<String, Long> frequencies = new LinkedHashMap<>();
        List<Pair> pairs = new ArrayList<>(counts.length);
        for (int a = 0; a < terms.size(); a++) {
            long inA = counts[PairsStep.cell(a, a)];
            frequencies.put(terms.get(a), inA);
            for (int b = a + 1; b < terms.size(); b++) {
                long inB = counts[PairsStep.cell(b, b)];
                pairs.add(Pair.of(terms.get(a), terms.get(b), counts[PairsStep.cell(a, b)], inA, inB, documents));
            }
        }
        return new Pairs(documents, frequencies, pairs);
    }
}
