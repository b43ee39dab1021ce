package dev.cooccur.index.query;

import dev.cooccur.index.Terms;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
     * the {@code words}. In analysis 1, a phrase of stop words requires no term.
     */
    record Phrase(List<String> words, List<String> required, Set<String> namedTerms) implements Query {}

    /**
     * Documents with a value of a field that is a number on one side of a bound.
     *
     * @param prefix what the terms of the field start with
     */
    record Range(String prefix, BigDecimal bound, boolean below, boolean inclusive) implements Query {
        private static final Pattern COMPARISON = Pattern.compile("([<>])(=?)(.+)");
        private static final Pattern NUMBER =
                Pattern.compile("[-+]?(?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40})(?:e[-+]?\\d{1,3})?");

        /** Reads a normalised value such as {@code <=2}. Empty if it is no comparison with a number. */
        static Optional<Query> parse(String field, String value) {
            Matcher parts = COMPARISON.matcher(value);
            return parts.matches() && isNumber(parts.group(3))
                    ? Optional.of(new Range(
                            Terms.fieldPrefix(field),
                            new BigDecimal(parts.group(3)),
                            parts.group(1).equals("<"),
                            !parts.group(2).isEmpty()))
                    : Optional.empty();
        }

        /** Whether a normalised value is a decimal number, such as {@code -4.5} or {@code 1e6}. */
        public static boolean isNumber(String value) {
            return NUMBER.matcher(value).matches();
        }

        public boolean accepts(String term) {
            String value = term.startsWith(prefix) ? term.substring(prefix.length()) : "";
            if (!isNumber(value)) {
                return false;
            }
            int order = new BigDecimal(value).compareTo(bound);
            return order == 0 ? inclusive : below == (order < 0);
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
