package dev.cooccur.index.query;

import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.LocatedText;
import dev.cooccur.index.analysis.Occurrence;
import dev.cooccur.index.analysis.SearchTerms;
import dev.cooccur.index.analysis.TextAnalyzer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds what to highlight in a text for a query, by the index's own analysis. Negated clauses mark nothing. */
public final class Marks {
    /** The range {@code [start, end)} of a text as it was written, in UTF-16 units. */
    public record Mark(int start, int end) {}

    private final TextAnalyzer analyzer;
    private final Set<String> terms = new HashSet<>();
    private final Set<String> prefixes = new HashSet<>();
    private final Set<List<String>> phrases = new HashSet<>();

    public Marks(TextAnalyzer analyzer, Query query) {
        this.analyzer = analyzer;
        collect(query, true);
    }

    /** In order, and with overlapping ones joined. */
    public List<Mark> in(String text) {
        LocatedText located = analyzer.locate(text);
        List<Occurrence> found = new ArrayList<>(located.terms());
        found.removeIf(
                place -> !terms.contains(place.term()) && prefixes.stream().noneMatch(place.term()::startsWith));
        phrases.forEach(phrase -> found.addAll(located.find(phrase)));
        found.sort(Comparator.comparingInt(Occurrence::start));
        List<Mark> marks = new ArrayList<>();
        for (Occurrence place : found) {
            Mark last = marks.isEmpty() ? null : marks.get(marks.size() - 1);
            if (last != null && place.start() < last.end()) {
                marks.set(marks.size() - 1, new Mark(last.start(), Math.max(last.end(), place.end())));
            } else {
                marks.add(new Mark(place.start(), place.end()));
            }
        }
        return marks;
    }

    private void collect(Query query, boolean wanted) {
        if (query instanceof Query.And and) {
            and.clauses().forEach(clause -> collect(clause, wanted));
        } else if (query instanceof Query.Or or) {
            or.clauses().forEach(clause -> collect(clause, wanted));
        } else if (query instanceof Query.Not not) {
            collect(not.clause(), !wanted);
        } else if (wanted && query instanceof Query.Term term) {
            terms.add(term.term());
            if (Terms.isSearchOnly(term.term())) {
                phrases.add(SearchTerms.phraseOf(term.term()));
            }
        } else if (wanted && query instanceof Query.Prefix prefix) {
            prefixes.add(prefix.prefix());
        } else if (wanted && query instanceof Query.Phrase phrase) {
            phrases.add(phrase.words());
        }
    }
}
