package dev.cooccur.index.search;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.Segment;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the documents of one slice that match a query. Each clause is evaluated among the documents that are still in
 * question, where null stands for all of the slice, so the rarest clause of an AND limits the work of the others.
 */
final class QueryEvaluator {
    /** The most terms of one segment that a prefix may stand for. */
    private static final int MAX_PREFIX_TERMS = 50_000;

    /** Lists that hold fewer than one document of this many are merged in less time than a bitset is read. */
    private static final int DOCUMENTS_PER_MERGED = 256;

    private final Slice slice;
    private final Segment segment;
    private final TextAnalyzer analyzer;
    private final Deadline deadline;

    QueryEvaluator(Slice slice, TextAnalyzer analyzer, Deadline deadline) {
        this.slice = slice;
        this.segment = slice.segment();
        this.analyzer = analyzer;
        this.deadline = deadline;
    }

    DocSet match(Query query, @Nullable DocSet among) {
        if (among != null && among.isEmpty()) {
            return among;
        }
        if (query instanceof Query.Term term) {
            return matchTerm(term.term(), among);
        }
        deadline.check();
        if (query instanceof Query.And and) {
            return matchAll(and.clauses(), among);
        }
        if (query instanceof Query.Or or) {
            return matchAny(or.clauses(), among);
        }
        if (query instanceof Query.Not not) {
            return orAll(among).minus(match(not.clause(), among));
        }
        if (query instanceof Query.Prefix prefix) {
            return matchPrefix(prefix.prefix(), among);
        }
        if (query instanceof Query.Range range) {
            return matchRange(range, among);
        }
        if (query instanceof Query.Phrase phrase) {
            return matchPhrase(phrase, among);
        }
        if (query instanceof Query.All) {
            return orAll(among);
        }
        throw new IllegalArgumentException("no way to evaluate " + query);
    }

    private DocSet matchTerm(String text, @Nullable DocSet among) {
        int term = segment.find(text);
        if (term == Segment.ABSENT) {
            return nothing();
        }
        return among == null ? slice.postings(term) : slice.intersect(term, among);
    }

    private DocSet matchAll(List<? extends Query> clauses, @Nullable DocSet among) {
        record Ranked(Query clause, long cost) {}
        List<Ranked> ranked = new ArrayList<>();
        clauses.forEach(clause -> ranked.add(new Ranked(clause, cost(clause))));
        ranked.sort(Comparator.comparingLong(Ranked::cost));
        DocSet remaining = among;
        for (Ranked next : ranked) {
            remaining = match(next.clause(), remaining);
        }
        return orAll(remaining);
    }

    private DocSet matchAny(List<Query> clauses, @Nullable DocSet among) {
        DocSet found = nothing();
        long[] union = null;
        for (Query clause : clauses) {
            DocSet next = match(clause, among);
            if (found.isEmpty() || next.isEmpty()) {
                found = found.isEmpty() ? next : found;
            } else if (union == null && found.size() + next.size() < segment.documents() / DOCUMENTS_PER_MERGED) {
                found = DocSet.of(found.list().union(next.list()), segment.documents());
            } else {
                if (union == null) {
                    union = new long[DocSet.words(segment.documents())];
                    DocSet.addTo(union, found.list());
                }
                DocSet.addTo(union, next.list());
            }
        }
        return union == null ? found : DocSet.ofBits(union, segment.documents());
    }

    private DocSet matchPrefix(String prefix, @Nullable DocSet among) {
        IntArrayList terms = new IntArrayList();
        segment.forEachWithPrefix(prefix, terms::add);
        if (terms.size() > MAX_PREFIX_TERMS) {
            throw new InvalidQueryException("'" + Terms.display(prefix) + "*' stands for more than " + MAX_PREFIX_TERMS
                    + " terms; give more of the word");
        }
        return matchAnyTerm(terms, among);
    }

    private DocSet matchRange(Query.Range range, @Nullable DocSet among) {
        IntArrayList terms = new IntArrayList();
        segment.forEachWithPrefix(range.prefix(), term -> {
            if (range.accepts(segment.term(term))) {
                terms.add(term);
            }
        });
        return matchAnyTerm(terms, among);
    }

    private DocSet matchAnyTerm(IntArrayList terms, @Nullable DocSet among) {
        long[] union = new long[DocSet.words(segment.documents())];
        terms.forEach((int term) -> DocSet.addTo(union, slice.inRange(term)));
        return among == null
                ? DocSet.ofBits(union, segment.documents()).minus(slice.excluded())
                : among.intersect(union);
    }

    /** Positions are not indexed: the documents that have all the words are read from the store. */
    private DocSet matchPhrase(Query.Phrase phrase, @Nullable DocSet among) {
        DocSet candidates =
                matchAll(phrase.required().stream().map(Query.Term::new).toList(), among);
        return candidates.filter(document -> {
            deadline.check();
            String text = slice.document(document).text();
            return text != null && analyzer.containsPhrase(text, phrase.words());
        });
    }

    /** Orders the clauses of an AND: rare terms first, then whatever needs no text, and phrases last. */
    private long cost(Query query) {
        long everything = segment.documents();
        if (query instanceof Query.Term term) {
            int number = segment.find(term.term());
            return number == Segment.ABSENT ? 0 : segment.frequency(number);
        }
        if (query instanceof Query.And and) {
            return and.clauses().stream().mapToLong(this::cost).sum();
        }
        if (query instanceof Query.Or or) {
            return or.clauses().stream().mapToLong(this::cost).sum();
        }
        if (query instanceof Query.Not not) {
            return everything + cost(not.clause());
        }
        return query instanceof Query.Phrase ? everything * Integer.MAX_VALUE : everything;
    }

    private DocSet orAll(@Nullable DocSet among) {
        return among == null ? slice.documents() : among;
    }

    private DocSet nothing() {
        return DocSet.of(DocList.EMPTY, segment.documents());
    }
}
