package dev.cooccur.index.query;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.Language;
import dev.cooccur.index.analysis.TextAnalyzer;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryParserTest {
    private static final TextAnalyzer ANALYZER = new TextAnalyzer(AnalysisSettings.DEFAULT);
    private static final QueryParser PARSER = new QueryParser(ANALYZER);

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
                                     ¦ all
            *                        ¦ all
            Brake AND +noise         ¦ and(brake, noise)
            x y OR z                 ¦ or(and(x, y), z)
            (x OR y) -z NOT(v w)     ¦ and(or(x, y), not(z), not(and(v, w)))
            the brake - OR -of       ¦ brake
            brak* covid-1*           ¦ and(brak*, or(covid-1*, and(covid, 1*)))
            covid-19                 ¦ or(covid-19, and(covid, 19))
            Make:Volvo -make:sa*     ¦ and([make:volvo], not([make:sa]*))
            make:"Land Rover" make:* ¦ and([make:land rover], [make:]*)
            make:(the OR saab)       ¦ or([make:the], [make:saab])
            state:OR temp:-5 at:9:30 ¦ and([state:or], [temp:-5], [at:9:30])
            "car make":volvo         ¦ [car make:volvo]
            "make:volvo"             ¦ or(make:volvo, [make:volvo], <make , volvo>)
            make:"volvo"             ¦ [make:volvo]
            note: brake              ¦ and(or(note:, note), brake)
            "The"                    ¦ the
            "U.S."                   ¦ or(u.s., u.s)
            “Bank of America”        ¦ or(bank of america, <bank of america>)
            "hello, world"           ¦ or(hello, world, <hello , world>)
            "9\\" nail"*             ¦ 9" nail*
            """)
    void readsWhatTheUserMeans(String q, String tree) {
        assertThat(show(PARSER.parse(q))).isEqualTo(tree);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            the OR -of          ¦ only stop words
            https://example.org ¦ no words
            brake "air bag      ¦ position 7: this quote is never closed
            🔥 (x OR y          ¦ position 3: this ( is never closed
            x) y                ¦ position 2: this ) closes nothing
            x OR                ¦ position 5: expected a word after OR but found the end
            AND x               ¦ position 1: expected a word but found AND
            x ()                ¦ position 4: expected a word after ( but found )
            x ""                ¦ position 3: there is nothing to match
            *ing                ¦ position 1: * can only end a word
            """)
    void refusalsNameThePositionAndTheCause(String q, String message) {
        assertThatThrownBy(() -> PARSER.parse(q))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aQuotationWithAColonMatchesTextUnlikeAFieldsValue() {
        String text = "Error:timeout when saving";
        assertThat(matches(PARSER.parse("\"error:timeout\""), text, ANALYZER)).isTrue();
        assertThat(matches(PARSER.parse("\"error:timeout when\""), text, ANALYZER))
                .isTrue();
        assertThat(matches(PARSER.parse("error:\"timeout\""), text, ANALYZER)).isFalse();
    }

    @Test
    void lengthAndNestingAreLimited() {
        assertThat(show(PARSER.parse("(".repeat(32) + "x" + ")".repeat(32)))).isEqualTo("x");
        assertThatThrownBy(() -> PARSER.parse("(".repeat(33) + "x" + ")".repeat(33)))
                .hasMessageContaining("32 deep");
        assertThatThrownBy(() -> PARSER.parse("NOT ".repeat(1000) + "x")).hasMessageContaining("32 deep");
        assertThatThrownBy(() -> PARSER.parse("x".repeat(4097))).hasMessageContaining("4097 characters");
    }

    @Test
    void namesEveryTermButNoPrefix() {
        assertThat(PARSER.parse("x -y brak* \"the air bag\"").namedTerms())
                .containsExactlyInAnyOrder("x", "y", "the air bag", "air", "bag");
    }

    @Test
    void anyStringIsParsedOrRefused() {
        List<String> pieces = List.of(
                "x", "the", " ", " ", "OR", "AND", "NOT", "(", ")", "\"", "“", "-", "+", "*", ":", "\\", "\0", "京",
                "<b>", "\u200E");
        for (int seed = 0; seed < 20_000; seed++) {
            String q = draw(new Random(seed), pieces, "", 1 + seed % 9);
            try {
                assertThat(PARSER.parse(q).namedTerms()).as("seed %d", seed).doesNotContain("");
            } catch (InvalidQueryException refusal) {
                assertThat(refusal).as("seed %d", seed).message().matches("(cannot read q at position \\d+:|q has) .*");
            }
        }
    }

    /** What makes a term's count equal the hits of its quoted query, whether or not phrases are indexed. */
    @Test
    void aQuotedTermMatchesExactlyTheTextsThatHaveIt() {
        List<String> pieces =
                List.of("air", "Bags", "bag", "of", "the", "failed", ",", "air-bag", "<br>", "driver's", "北京");
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            boolean stem = random.nextBoolean();
            var indexing = new TextAnalyzer(new AnalysisSettings(Language.ENGLISH, List.of(), stem, 4));
            var searching = new TextAnalyzer(new AnalysisSettings(Language.ENGLISH, List.of(), stem, 1 + seed % 4));
            List<String> texts = Stream.generate(() -> draw(random, pieces, " ", 8))
                    .limit(15)
                    .toList();

            for (String term : texts.stream()
                    .flatMap(text -> indexing.terms(text).stream())
                    .distinct()
                    .toList()) {
                Query query = new QueryParser(searching).parse('"' + term + '"');
                assertThat(texts.stream().filter(text -> matches(query, text, searching)))
                        .as("seed %d, term %s", seed, term)
                        .isEqualTo(texts.stream()
                                .filter(text -> indexing.terms(text).contains(term))
                                .toList());
            }
        }
    }

    private static String draw(Random random, List<String> pieces, String separator, int count) {
        return random.ints(count, 0, pieces.size()).mapToObj(pieces::get).collect(joining(separator));
    }

    private static boolean matches(Query query, String text, TextAnalyzer analyzer) {
        if (query instanceof Query.And and) {
            return and.clauses().stream().allMatch(clause -> matches(clause, text, analyzer));
        } else if (query instanceof Query.Or or) {
            return or.clauses().stream().anyMatch(clause -> matches(clause, text, analyzer));
        } else if (query instanceof Query.Phrase phrase) {
            return analyzer.terms(text).containsAll(phrase.required()) && analyzer.containsPhrase(text, phrase.words());
        }
        return analyzer.terms(text).contains(((Query.Term) query).term());
    }

    private static String show(Query query) {
        if (query instanceof Query.And and) {
            return and.clauses().stream().map(QueryParserTest::show).collect(joining(", ", "and(", ")"));
        } else if (query instanceof Query.Or or) {
            return or.clauses().stream().map(QueryParserTest::show).collect(joining(", ", "or(", ")"));
        } else if (query instanceof Query.Not not) {
            return "not(" + show(not.clause()) + ")";
        } else if (query instanceof Query.Phrase phrase) {
            return "<" + String.join(" ", phrase.words()) + ">";
        } else if (query instanceof Query.Prefix prefix) {
            return show(new Query.Term(prefix.prefix())) + "*";
        } else if (query instanceof Query.Term term) {
            return Terms.isField(term.term()) ? "[" + Terms.display(term.term()) + "]" : term.term();
        }
        return "all";
    }
}
