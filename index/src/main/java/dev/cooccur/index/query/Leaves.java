package dev.cooccur.index.query;

import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.analysis.Word;
import dev.cooccur.index.analysis.Word.Gap;
import dev.cooccur.index.query.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a single word, quotation or prefix of a query matches. Senders' own terms are never split or stemmed, so each
 * matches the term as typed as well as what analysis makes of it.
 */
final class Leaves {
    private final TextAnalyzer analyzer;

    Leaves(TextAnalyzer analyzer) {
        this.analyzer = analyzer;
    }

    /** Empty for stop words and punctuation. */
    Optional<Query> word(String typed) {
        List<Query> words = termsOf(analyzer.words(typed));
        if (words.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(anyOf(List.of(new Query.Term(TextAnalyzer.normalize(typed)), allOf(words))));
    }

    Query quoted(Token token) {
        String given = given(token);
        List<Query> readings = new ArrayList<>(List.of(new Query.Term(given)));
        if (Lexer.isFieldColon(given, given.indexOf(':'))) {
            readings.add(new Query.Term(indexSpelling(given)));
        }
        List<Word> words = analyzer.words(token.text());
        if (words.size() > 1) {
            readings.add(phrase(words));
        } else {
            readings.addAll(termsOf(words));
        }
        return anyOf(readings);
    }

    Query prefix(String typed) {
        String given = TextAnalyzer.normalize(typed);
        if (given.isEmpty()) {
            return new Query.All();
        }
        List<Query> readings = new ArrayList<>(List.of(new Query.Prefix(given)));
        List<Word> words = analyzer.unstemmedWords(typed);
        // "covid-1*" is a word and a prefix, but "c+*" must not widen to "c*", nor "air b"* lose its order.
        if (!words.isEmpty()
                && !given.contains(" ")
                && Character.isLetterOrDigit(given.codePointBefore(given.length()))) {
            List<Query> parts = termsOf(analyzer.words(typed).subList(0, words.size() - 1));
            parts.add(new Query.Prefix(words.get(words.size() - 1).text()));
            readings.add(allOf(parts));
        }
        return anyOf(readings);
    }

    static Query fieldValue(String field, Token value) {
        return value.kind() == Kind.PREFIX
                ? new Query.Prefix(Terms.field(field, TextAnalyzer.normalize(value.text())))
                : new Query.Term(Terms.field(field, given(value)));
    }

    /** Turns a normalised {@code make:volvo} into the field's term, and leaves anything else as it is. */
    static String indexSpelling(String shown) {
        int colon = shown.indexOf(':');
        return Lexer.isFieldColon(shown, colon)
                ? Terms.field(shown.substring(0, colon), shown.substring(colon + 1))
                : shown;
    }

    static Query allOf(List<Query> clauses) {
        return combine(clauses, Query.And::new);
    }

    static Query anyOf(List<Query> clauses) {
        return combine(clauses, Query.Or::new);
    }

    private Query phrase(List<Word> words) {
        Optional<String> indexed = analyzer.indexedPhrase(words);
        if (indexed.isPresent()) {
            // The phrase's term implies its words. They are here to be named, as they are when text is scanned.
            List<Query> clauses = termsOf(words);
            clauses.add(0, new Query.Term(indexed.get()));
            return allOf(clauses);
        }
        List<String> sequence = new ArrayList<>();
        for (Word word : words) {
            if (word.gap() == Gap.BOUNDARY && !sequence.isEmpty()) {
                sequence.add(TextAnalyzer.PUNCTUATION);
            }
            sequence.add(word.text());
        }
        return new Query.Phrase(List.copyOf(sequence), required(words));
    }

    private static List<Query> termsOf(List<Word> words) {
        List<Query> terms = new ArrayList<>();
        required(words).forEach(word -> terms.add(new Query.Term(word)));
        return terms;
    }

    private static List<String> required(List<Word> words) {
        return words.stream()
                .filter(word -> !word.stop())
                .map(Word::text)
                .distinct()
                .toList();
    }

    private static String given(Token token) {
        String given = TextAnalyzer.normalize(token.text());
        if (given.isEmpty()) {
            throw Token.error(token.position(), "there is nothing to match here");
        }
        return given;
    }

    private static Query combine(List<Query> clauses, Function<List<Query>, Query> operator) {
        List<Query> distinct = clauses.stream().distinct().toList();
        return distinct.size() == 1 ? distinct.get(0) : operator.apply(distinct);
    }
}
