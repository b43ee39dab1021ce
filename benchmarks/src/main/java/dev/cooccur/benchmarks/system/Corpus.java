package dev.cooccur.benchmarks.system;

import dev.cooccur.index.Document;
import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.input.DocumentReader;
import dev.cooccur.input.Entry;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.mining.Measure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file's documents with their terms, the queries to ask of them, and the true answers by brute force. */
final class Corpus {
    static final int K = 100;

    /** What both systems ask of a term by default before they give it a score. */
    private static final int MIN_SCORED_COUNT = 3;

    private static final int QUERIES_PER_SIZE = 5;

    /** A term may have this many times more or fewer documents than the wanted hits, unless no other is nearer. */
    private static final double TOLERANCE = 2;

    final Path file;
    final List<Document> documents;
    private final List<List<String>> terms = new ArrayList<>();
    private final Map<String, Long> frequencies;
    private final long span;

    /** An answer to a top-terms query. */
    record Top(long hits, Map<String, Long> counts) {}

    Corpus(Path file, List<Document> documents) {
        this.file = file;
        this.documents = documents;
        TextAnalyzer analyzer = new TextAnalyzer(AnalysisSettings.LATEST);
        Map<String, String> shared = new HashMap<>();
        for (Document document : documents) {
            terms.add(analyzer.terms(document).stream()
                    .filter(term -> !Terms.isField(term))
                    .map(term -> shared.computeIfAbsent(term, Function.identity()))
                    .toList());
        }
        frequencies = tally(terms.stream());
        var times = documents.stream().mapToLong(Document::time).summaryStatistics();
        span = times.getMax() - times.getMin() + 1;
    }

    /** Of documents with one id, the last counts. */
    static Corpus read(Path file) throws IOException {
        Map<String, Document> byId = new LinkedHashMap<>();
        try (DocumentReader reader = DocumentReader.open(file, ReadOptions.forCommand(Map.of()))) {
            for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
                if (!(entry instanceof Entry.Accepted accepted)) {
                    throw new IOException(file + " cannot be read in full: " + entry);
                }
                byId.put(accepted.document().id(), accepted.document());
            }
        }
        return new Corpus(file, List.copyOf(byId.values()));
    }

    /** The file's name without its endings. */
    String name() {
        return file.getFileName().toString().replaceFirst("\\..*", "");
    }

    int size() {
        return documents.size();
    }

    List<String> termsOf(int document) {
        return terms.get(document);
    }

    /** A document under a new id, as many of the corpus's time spans earlier as {@code copy} says. */
    Document shifted(int document, int copy) {
        Document original = documents.get(document);
        return new Document(
                copy + "-" + original.id(),
                original.time() - copy * span,
                original.text(),
                original.terms(),
                original.fields());
    }

    long frequency(String term) {
        return frequencies.getOrDefault(term, 0L);
    }

    /** The terms whose numbers of documents are nearest to a wanted one. Nothing else decides. */
    List<String> nearest(int hits, int limit) {
        return frequencies.keySet().stream()
                .sorted(Comparator.comparingDouble((String term) -> distance(term, hits))
                        .thenComparing(Terms.ORDER))
                .limit(limit)
                .toList();
    }

    List<String> queries(int hits) {
        List<String> nearest = nearest(hits, QUERIES_PER_SIZE);
        double limit = Math.max(TOLERANCE, distance(nearest.get(0), hits));
        return nearest.stream().filter(term -> distance(term, hits) <= limit).toList();
    }

    long meanHits(List<String> queries) {
        return Math.round(queries.stream().mapToLong(this::frequency).average().orElseThrow());
    }

    /** How many documents each other term shares with this one. */
    Map<String, Long> countsWith(String query) {
        Map<String, Long> counts = tally(terms.stream().filter(document -> document.contains(query)));
        counts.remove(query);
        return counts;
    }

    /** The true top terms, best first, given the result of {@link #countsWith}. */
    List<String> best(String query, Measure by, Map<String, Long> counts) {
        long hits = frequency(query);
        Map<String, Double> merits = new HashMap<>();
        counts.forEach((term, count) -> {
            if (by == Measure.COUNT
                    || (count >= MIN_SCORED_COUNT && Measure.isPositive(count, hits, frequency(term), size()))) {
                merits.put(term, by.merit(count, hits, frequency(term), size()));
            }
        });
        return merits.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry::getKey, Terms.ORDER))
                .limit(K)
                .map(Map.Entry::getKey)
                .toList();
    }

    private double distance(String term, int hits) {
        return (double) Math.max(frequency(term), hits) / (double) Math.min(frequency(term), hits);
    }

    static Map<String, Long> tally(Stream<List<String>> documents) {
        return documents
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Function.identity(), HashMap::new, Collectors.counting()));
    }
}
