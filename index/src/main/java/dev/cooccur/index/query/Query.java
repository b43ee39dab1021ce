package dev.cooccur.index.query;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A condition on documents. Its terms are analysed, and spelled as the index spells them. */
public sealed interface Query {
    /** The terms that the query spells out, negated ones too. A ranking leaves them out; a prefix names none. */
    default Set<String> namedTerms() {
        return Set.of();
    }

    /** Every document. */
    record All() implements Query {}

    /** Documents with the term. */
    record Term(String term) implements Query {
        @Override
        public Set<String> namedTerms() {
            return Set.of(term);
        }
    }

    /** Documents with any term that starts with the prefix, which is not empty. */
    record Prefix(String prefix) implements Query {}

    /**
     * Documents that have all the {@code required} terms and whose text passes {@code TextAnalyzer.containsPhrase} for
     * the {@code words}. A phrase of stop words requires no term.
     */
    record Phrase(List<String> words, List<String> required) implements Query {
        @Override
        public Set<String> namedTerms() {
            return Set.copyOf(required);
        }
    }

    /** Documents that match every clause. */
    record And(List<Query> clauses) implements Query {
        @Override
        public Set<String> namedTerms() {
            return namedByAny(clauses);
        }
    }

    /** Documents that match any clause. */
    record Or(List<Query> clauses) implements Query {
        @Override
        public Set<String> namedTerms() {
            return namedByAny(clauses);
        }
    }

    /** Documents that do not match the clause. */
    record Not(Query clause) implements Query {
        @Override
        public Set<String> namedTerms() {
            return clause.namedTerms();
        }
    }

    private static Set<String> namedByAny(List<Query> clauses) {
        return clauses.stream().flatMap(clause -> clause.namedTerms().stream()).collect(Collectors.toSet());
    }
}
