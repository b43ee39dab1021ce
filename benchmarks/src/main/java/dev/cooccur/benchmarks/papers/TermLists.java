package dev.cooccur.benchmarks.papers;

import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.input.DocumentReader;
import dev.cooccur.input.Entry;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.sets.Transpose;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Documents in time order, with terms numbered by descending frequency.
 *
 * @param documents each document's terms, ascending
 * @param postings each term's documents, ascending
 */
record TermLists(int[][] documents, int[][] postings) {
    private record Timed(long time, int[] terms) {}

    /** Reads any file that the product reads, and finds its terms as the product does by default. */
    static TermLists read(Path file) throws IOException {
        TextAnalyzer analyzer = new TextAnalyzer(AnalysisSettings.DEFAULT);
        Map<String, Integer> numbers = new HashMap<>();
        List<Timed> documents = new ArrayList<>();
        try (DocumentReader reader = DocumentReader.open(file, ReadOptions.forCommand(Map.of()))) {
            for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
                if (entry instanceof Entry.Rejected rejected) {
                    throw new IOException(file + ", line " + rejected.line() + ": " + rejected.message());
                }
                Document document = ((Entry.Accepted) entry).document();
                int[] terms = analyzer.terms(document).stream()
                        .mapToInt(term -> numbers.computeIfAbsent(term, unused -> numbers.size()))
                        .toArray();
                documents.add(new Timed(document.time(), terms));
            }
        }
        if (numbers.size() < 2) {
            throw new IOException(file + " has " + numbers.size() + " distinct terms, and a pair needs 2");
        }
        documents.sort(Comparator.comparingLong(Timed::time));
        return of(documents.stream().map(Timed::terms).toArray(int[][]::new), numbers.size());
    }

    /** Renumbers documents' distinct terms, which lie below {@code terms} in any order. */
    static TermLists of(int[][] documents, int terms) {
        int[][] postings = Transpose.of(documents, terms);
        Arrays.sort(postings, Comparator.comparingInt(list -> -list.length));
        return new TermLists(Transpose.of(postings, documents.length), postings);
    }

    /** Returns how many of the lists, which descend in length, have at least {@code length} values. */
    static int reaching(int[][] postings, double length) {
        int count = 0;
        while (count < postings.length && postings[count].length >= length) {
            count++;
        }
        return count;
    }
}
