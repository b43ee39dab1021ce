package dev.cooccur.benchmarks.engine;

import dev.cooccur.index.Document;
import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.input.DocumentReader;
import dev.cooccur.input.Entry;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.sets.Transpose;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An analysed corpus as plain arrays, from which every contender is built. Terms descend in frequency. */
final class PlainIndex {
    final long[] times;
    final String[] terms;
    final int[][] postings;
    final int[][] documents;
    private final Map<String, Integer> numbers = new HashMap<>();

    PlainIndex(long[] times, List<String> vocabulary, int[][] termsOfDocuments) {
        int[][] lists = Transpose.of(termsOfDocuments, vocabulary.size());
        int[] order = IntStream.range(0, lists.length)
                .boxed()
                .sorted(Comparator.comparingInt(term -> -lists[term].length))
                .mapToInt(Integer::intValue)
                .toArray();
        this.times = times;
        this.terms = Arrays.stream(order).mapToObj(vocabulary::get).toArray(String[]::new);
        this.postings = Arrays.stream(order).mapToObj(term -> lists[term]).toArray(int[][]::new);
        this.documents = Transpose.of(postings, times.length);
        IntStream.range(0, terms.length).forEach(term -> numbers.put(terms[term], term));
    }

    /** Reads and analyses a file as the product does by default. Fields are left out. */
    static PlainIndex read(Path file) throws IOException {
        TextAnalyzer analyzer = new TextAnalyzer(AnalysisSettings.DEFAULT);
        Map<String, Integer> seen = new HashMap<>();
        List<String> vocabulary = new ArrayList<>();
        List<int[]> documents = new ArrayList<>();
        LongArrayList times = new LongArrayList();
        try (DocumentReader reader = DocumentReader.open(file, ReadOptions.forCommand(Map.of()))) {
            for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
                if (entry instanceof Entry.Rejected rejected) {
                    throw new IOException(file + ", line " + rejected.line() + ": " + rejected.message());
                }
                Document document = ((Entry.Accepted) entry).document();
                times.add(document.time());
                documents.add(analyzer.terms(document).stream()
                        .filter(term -> !Terms.isField(term))
                        .mapToInt(term -> seen.computeIfAbsent(term, first -> {
                            vocabulary.add(first);
                            return vocabulary.size() - 1;
                        }))
                        .toArray());
            }
        }
        return new PlainIndex(times.toLongArray(), vocabulary, documents.toArray(int[][]::new));
    }

    List<String> termsOf(int document) {
        return Arrays.stream(documents[document]).mapToObj(term -> terms[term]).toList();
    }

    int[] postings(String term) {
        return postings[numbers.getOrDefault(term, -1)];
    }

    /** The documents that a question selects, by brute force. */
    int[] hits(Question question) {
        List<int[]> lists = question.terms().stream().map(this::postings).toList();
        IntStream matches = question.any()
                ? lists.stream().flatMapToInt(Arrays::stream).sorted().distinct()
                : Arrays.stream(lists.get(lists.size() - 1))
                        .filter(document -> lists.stream().allMatch(list -> Arrays.binarySearch(list, document) >= 0));
        return matches.filter(document -> question.window().contains(times[document]))
                .toArray();
    }

    /** Throws unless an answer has the true top counts, each under a term that has it. */
    void check(String contender, Question question, List<Contender.Counted> answer) {
        int[] counts = new int[terms.length];
        for (int hit : hits(question)) {
            Arrays.stream(documents[hit]).forEach(term -> counts[term]++);
        }
        question.named().forEach(term -> counts[numbers.getOrDefault(term, -1)] = 0);
        List<Long> expected = Arrays.stream(counts)
                .filter(count -> count > 0)
                .mapToObj(count -> (long) count)
                .sorted(Comparator.reverseOrder())
                .limit(Contender.K)
                .toList();
        if (!answer.stream().map(Contender.Counted::count).toList().equals(expected)
                || answer.stream().distinct().count() < answer.size()
                || answer.stream().anyMatch(entry -> counts[numbers.getOrDefault(entry.term(), -1)] != entry.count())) {
            throw new IllegalStateException(contender + " is wrong for " + question);
        }
    }
}
