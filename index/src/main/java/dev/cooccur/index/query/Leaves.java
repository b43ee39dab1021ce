package dev.cooccur.index.query;

import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.SearchTerms;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.analysis.Word;
import dev.cooccur.index.analysis.Word.Gap;
import dev.cooccur.index.query.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * What a single word, quotation or prefix of a query matches. Senders' own terms are never split or stemmed, so each
 * matches the term as typed as well as what analysis makes of it.
 */
final class Leaves {
    private static final Pattern INNER_PUNCTUATION = Pattern.compile("\\w[-/.,:;]\\w", Pattern.UNICODE_CHARACTER_CLASS);

    private final TextAnalyzer analyzer;

    Leaves(TextAnalyzer analyzer) {
        this.analyzer = analyzer;
    }

    /** Empty for stop words and punctuation. {@code warn} gets a sentence for whatever is left out. */
    Optional<Query> word(String typed, Consumer<String> warn) {
        String given = TextAnalyzer.normalize(typed);
        List<List<Word>> readings = analyzer.readings(typed);
        List<Word> words = readings.get(0);
        if (readings.stream().allMatch(reading -> meaningful(reading).isEmpty())) {
            warn.accept(
                    words.isEmpty()
                            ? quote(typed) + " was ignored: punctuation, markup and URLs are not indexed."
                            : ignoredStopWord(typed));
            return Optional.empty();
        }
        List<Query> alternatives = new ArrayList<>(List.of(new Query.Term(analyzer.canonical(given))));
        boolean losesStopWord = words.stream().anyMatch(Word::stop)
                && INNER_PUNCTUATION.matcher(typed).find();
        if (losesStopWord && analyzer.hasSearchTerms()) {
            // "sign-in" would otherwise mean just "sign".
            alternatives.add(phrase(words));
        } else if (!isWholeHashtag(given, words)) {
            if (losesStopWord) {
                words.stream().filter(Word::stop).forEach(word -> warn.accept(ignoredStopWord(word.text())));
            }
            readings.stream()
                    .filter(reading -> !meaningful(reading).isEmpty())
                    .forEach(reading -> alternatives.add(allOf(reading.stream()
                            .filter(word -> !word.stop())
                            .map(word -> anyOf(terms(analyzer.termsMatching(word))))
                            .toList())));
        }
        return Optional.of(anyOf(alternatives));
    }

    /** Whether neighbouring bare words are together one entry of the synonyms. */
    boolean isSynonym(String typedWords) {
        return analyzer.readings(typedWords).get(0).size() == 1
                && analyzer.unstemmedWords(typedWords).size() > 1;
    }

    Query quoted(Token token) {
        String given = given(token);
        List<Word> words = analyzer.words(token.text());
        List<Query> readings = asGiven(given);
        if (analyzer.matchesByCharacters(given)) {
            readings.set(0, allOf(List.of(readings.get(0), new Query.Term(SearchTerms.ofGiven(given)))));
            readings.add(characters(analyzer.characters(token.text()), words));
        } else if (words.size() > 1 || (words.size() == 1 && analyzer.hasSearchTerms())) {
            readings.add(phrase(words));
        } else {
            readings.addAll(terms(meaningful(words)));
        }
        return anyOf(readings);
    }

    /** {@code ="term"}: just the documents that are counted for a term. */
    Query exact(Token token) {
        return anyOf(asGiven(given(token)));
    }

    Query prefix(String typed) {
        String given = TextAnalyzer.normalize(typed);
        if (given.isEmpty()) {
            return new Query.All();
        }
        List<Query> readings = new ArrayList<>(List.of(new Query.Prefix(given)));
        List<Word> words = analyzer.unstemmedWords(typed);
        List<Word> stemmed = analyzer.words(typed);
        int last = words.size() - 1;
        // "air-b*" is a word and a prefix, but "c+*" must not widen to "c*", "air b"* lose its order, nor "cant*" end
        // in "not*".
        if (last >= 0
                && stemmed.size() == words.size()
                && !given.contains(" ")
                && Character.isLetterOrDigit(given.codePointBefore(given.length()))
                && (last == 0 || words.get(last - 1).start() < words.get(last).start())) {
            List<Query> parts = terms(meaningful(stemmed.subList(0, last)));
            parts.add(new Query.Prefix(words.get(last).text()));
            readings.add(allOf(parts));
        }
        return anyOf(readings);
    }

    /** A comparison also matches the value that is spelled like it, since tables have bands such as {@code <18}. */
    static Query fieldValue(String field, Token value) {
        if (value.kind() == Kind.PREFIX) {
            return new Query.Prefix(Terms.field(field, TextAnalyzer.normalize(value.text())));
        }
        String given = given(value);
        Query term = new Query.Term(Terms.field(field, given));
        return value.kind() == Kind.WORD
                ? Query.Range.parse(field, given)
                        .map(range -> anyOf(List.of(term, range)))
                        .orElse(term)
                : term;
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

    static String quote(String text) {
        return '"' + text + '"';
    }

    private String ignoredStopWord(String typed) {
        return quote(typed) + " is a stop word and was ignored; "
                + (analyzer.hasSearchTerms() ? "put it in quotes" : "put it in a quoted phrase") + " to require it.";
    }

    /** In Japanese and Chinese a hashtag spans several words, which must not stand in for it. */
    private static boolean isWholeHashtag(String given, List<Word> words) {
        return given.startsWith("#") && !words.isEmpty() && words.get(0).parts().contains(given);
    }

    private List<Query> asGiven(String given) {
        List<Query> readings = new ArrayList<>(List.of(new Query.Term(analyzer.canonical(given))));
        if (Lexer.isFieldColon(given, given.indexOf(':'))) {
            readings.add(new Query.Term(indexSpelling(given)));
        }
        return readings;
    }

    private Query phrase(List<Word> words) {
        List<String> required = analyzer.requiredTerms(words);
        String joined = String.join(" ", words.stream().map(Word::text).toList());
        if (required.equals(List.of(Terms.searchOnly(joined))) || (words.size() == 1 && required.size() == 1)) {
            // One word, or two stop words: the index alone has the answer.
            return new Query.Term(required.get(0));
        }
        Optional<String> indexed = analyzer.indexedPhrase(words);
        if (indexed.isPresent()) {
            // The phrase's term implies its words. They are here to be named, as they are when text is scanned.
            List<Query> clauses = terms(meaningful(words));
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
        return new Query.Phrase(List.copyOf(sequence), required, Set.copyOf(meaningful(words)));
    }

    private static Query characters(String characters, List<Word> words) {
        List<String> required = SearchTerms.ofCharacters(characters);
        return characters.codePointCount(0, characters.length()) == 1 && required.size() == 1
                ? new Query.Term(required.get(0))
                : new Query.Phrase(List.of(characters), required, Set.copyOf(meaningful(words)));
    }

    private static List<Query> terms(List<String> spellings) {
        List<Query> terms = new ArrayList<>();
        spellings.forEach(spelling -> terms.add(new Query.Term(spelling)));
        return terms;
    }

    private static List<String> meaningful(List<Word> words) {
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
