package dev.cooccur.benchmarks.engine;

import dev.cooccur.index.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks the questions whose numbers of hits are nearest to a wanted one. Nothing else decides. */
final class Questions {
    /** Enough that no contender answers from a processor cache that one question warmed. */
    private static final int PER_SIZE = 10;

    /** Questions further than this factor from the wanted hits are taken only if there is no other. */
    private static final double TOLERANCE = 2;

    /** Lucene's limit on the clauses of a query. */
    private static final int MAX_PREFIX_TERMS = 1024;

    private final PlainIndex index;
    private final Window cutting;

    Questions(PlainIndex index) {
        this.index = index;
        long[] times = index.times.clone();
        Arrays.sort(times);
        this.cutting = new Window(times[times.length / 10], times[times.length * 9 / 10] + 1);
    }

    List<Question> oneTerm(int hits) {
        return nearest(
                hits,
                termsNear(hits)
                        .mapToObj(term -> new Question(List.of(index.terms[term]), false, Window.ALL_TIME))
                        .toList());
    }

    /** Either of two terms, in the middle eight tenths of the documents. */
    List<Question> either(int hits) {
        int[] terms = termsNear(hits * 5 / 8).toArray();
        List<Question> candidates = new ArrayList<>();
        for (int i = 0; i + 1 < terms.length; i++) {
            candidates.add(pair(terms[i], terms[i + 1], true));
        }
        return nearest(hits, candidates);
    }

    /** One of the most frequent terms and another, in the same window. */
    List<Question> both(int hits) {
        List<Question> candidates = new ArrayList<>();
        for (int frequent = 0; frequent < Math.min(4, index.terms.length); frequent++) {
            for (int other = frequent + 1; other < Math.min(2000, index.terms.length); other += 1 + other / 16) {
                candidates.add(pair(frequent, other, false));
            }
        }
        return nearest(hits, candidates);
    }

    /** Any term that starts with three letters. No row of a matrix serves such a query. */
    List<Question> prefix(int hits) {
        Map<String, List<String>> byPrefix = Arrays.stream(index.terms)
                .filter(term -> term.matches("[a-z]{3}.*"))
                .collect(Collectors.groupingBy(term -> term.substring(0, 3), TreeMap::new, Collectors.toList()));
        ToIntFunction<Question> postings = question -> question.terms().stream()
                .mapToInt(term -> index.postings(term).length)
                .sum();
        return nearest(
                hits,
                byPrefix.entrySet().stream()
                        .filter(entry -> entry.getValue().size() <= MAX_PREFIX_TERMS)
                        .map(entry -> new Question(entry.getValue(), true, Window.ALL_TIME, entry.getKey()))
                        .sorted(Comparator.comparingDouble(question -> distance(postings.applyAsInt(question), hits)))
                        .limit(2 * PER_SIZE)
                        .toList());
    }

    private Question pair(int first, int second, boolean any) {
        return new Question(List.of(index.terms[first], index.terms[second]), any, cutting);
    }

    private IntStream termsNear(int frequency) {
        return IntStream.range(0, index.terms.length)
                .boxed()
                .sorted(Comparator.comparingDouble(term -> distance(index.postings[term].length, frequency)))
                .limit(2 * PER_SIZE)
                .mapToInt(Integer::intValue);
    }

    private List<Question> nearest(int hits, List<Question> candidates) {
        record Rated(Question question, double distance) {}
        List<Rated> sorted = candidates.stream()
                .map(question -> new Rated(question, distance(index.hits(question).length, hits)))
                .sorted(Comparator.comparingDouble(Rated::distance))
                .toList();
        return sorted.stream()
                .filter(rated ->
                        rated.distance() <= Math.max(TOLERANCE, sorted.get(0).distance()))
                .limit(PER_SIZE)
                .map(Rated::question)
                .toList();
    }

    private static double distance(int actual, int wanted) {
        return (double) Math.max(actual, wanted) / Math.min(actual, wanted);
    }
}
