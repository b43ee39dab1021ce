package dev.cooccur.mining.stories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Divides documents into originals, and near-copies of earlier originals: those whose words, without numbers, dates and
 * handles, have a Jaccard index of at least {@link #OVERLAP}.
 */
record NearCopies(List<Observation> originals, List<Observation> copies) {
    static final double OVERLAP = 0.6;

    /** Twenty people who write "app is down" are twenty witnesses. */
    static final int MIN_WORDS = 5;

    /** A text of under five words has fewer terms than this, even with phrases, parts of words and fields. */
    static final int SHORT_TEXT_TERMS = 24;

    /** Two sets that overlap so much share one of their rarest few words, so only those are indexed: prefix filtering. */
    static NearCopies among(List<Observation> documents) {
        Map<String, Integer> ranks = ranksByRarity(documents);
        Map<Integer, List<int[]>> holders = new HashMap<>();
        NearCopies result = new NearCopies(new ArrayList<>(), new ArrayList<>());
        for (Observation document : documents) {
            int[] words = document.terms().stream()
                    .map(ranks::get)
                    .filter(Objects::nonNull)
                    .mapToInt(Integer::intValue)
                    .sorted()
                    .toArray();
            int[] rarest = words.length == 0
                    ? words
                    : Arrays.copyOf(words, words.length - (int) (OVERLAP * words.length) + (words.length > 1 ? 1 : 0));
            Set<int[]> compared = Collections.newSetFromMap(new IdentityHashMap<>());
            boolean copy = Arrays.stream(rarest)
                    .anyMatch(word -> holders.getOrDefault(word, List.of()).stream()
                            .anyMatch(original -> compared.add(original) && overlaps(words, original)));
            (copy ? result.copies : result.originals).add(document);
            for (int i = 0; i < rarest.length && !copy; i++) {
                holders.computeIfAbsent(rarest[i], word -> new ArrayList<>()).add(words);
            }
        }
        return result;
    }

    /** How many of the copies have too few words to count as such. */
    long tooShortToBeCopies(IndexLookup index) {
        List<Place> places = copies.stream()
                .filter(copy -> copy.terms().size() < SHORT_TEXT_TERMS)
                .map(Observation::place)
                .toList();
        return Arrays.stream(index.wordCounts(places))
                .filter(words -> words < MIN_WORDS)
                .count();
    }

    private static Map<String, Integer> ranksByRarity(List<Observation> documents) {
        Map<String, Integer> frequencies = new HashMap<>();
        documents.forEach(document -> document.terms().forEach(term -> frequencies.merge(term, 1, Integer::sum)));
        Map<String, Integer> ranks = new HashMap<>();
        frequencies.keySet().stream()
                .filter(term -> TermKind.of(term) == TermKind.WORD)
                .sorted(Comparator.comparing(frequencies::get))
                .forEachOrdered(term -> ranks.put(term, ranks.size()));
        return ranks;
    }

    private static boolean overlaps(int[] left, int[] right) {
        int shared = 0;
        for (int word : left) {
            shared += Arrays.binarySearch(right, word) >= 0 ? 1 : 0;
        }
        return shared >= OVERLAP * (left.length + right.length - shared);
    }
}
