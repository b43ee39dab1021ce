package dev.cooccur.index.testing;

import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.testing.TestIndex.Plain;
import java.util.function.Predicate;

/** The meaning of a query, one document at a time. */
record NaiveMatcher(TextAnalyzer analyzer, Query query) implements Predicate<Plain> {
    @Override
    public boolean test(Plain plain) {
        return matches(query, plain);
    }

    private boolean matches(Query clause, Plain plain) {
        if (clause instanceof Query.Term term) {
            return plain.terms().contains(term.term());
        }
        if (clause instanceof Query.Prefix prefix) {
            return plain.terms().stream().anyMatch(term -> term.startsWith(prefix.prefix()));
        }
        if (clause instanceof Query.Range range) {
            return plain.terms().stream().anyMatch(range::accepts);
        }
        if (clause instanceof Query.Phrase phrase) {
            String text = plain.document().text();
            return text != null && analyzer.containsPhrase(text, phrase.words());
        }
        if (clause instanceof Query.And and) {
            return and.clauses().stream().allMatch(each -> matches(each, plain));
        }
        if (clause instanceof Query.Or or) {
            return or.clauses().stream().anyMatch(each -> matches(each, plain));
        }
        if (clause instanceof Query.Not not) {
            return !matches(not.clause(), plain);
        }
        return clause instanceof Query.All;
    }
}
