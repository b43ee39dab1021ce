package dev.cooccur.index.query;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.testing.Analyses;
import dev.cooccur.index.testing.TestIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which documents a query finds in real shards, under analysis 2. */
class MatchingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            phrases=1       ¦ router down  ¦ +router is down/router is up
            phrases=1       ¦ won't start  ¦ +does not start/will start
            phrases=1       ¦ "won't start"¦ +will not start/did not start
            phrases=1       ¦ e-207        ¦ +fault E-207/vitamin E costs 207/E-2077
            phrases=1       ¦ covid        ¦ +covid/+COVID-19/+ann@covid.org/video
            phrases=1       ¦ "covid"      ¦ +covid/COVID-19
            phrases=1       ¦ C++ OR .net  ¦ +c++/c#/plan c/+.NET/net profit
            phrases=1       ¦ (#tag)       ¦ +a #tag/tag
            phrases=1       ¦ (#地震速報)   ¦ +今 #地震速報/地震速報
            phrases=1       ¦ "tag team"   ¦ +#tag team/team tag
            phrases=1       ¦ sign-in      ¦ +sign in/+Sign-in/sign up
            phrases=1       ¦ IT           ¦ +the IT desk/love it
            phrases=1       ¦ "it"         ¦ +the IT desk/+love it/it's late
            phrases=1       ¦ 高速道路走行中 ¦ +高速道路を走行した/道路を走行した
            phrases=1       ¦ 効かない      ¦ +効きません/効いた
            language=en,de  ¦ war          ¦ +the war/+es war kalt und nass/peace
            accents stem    ¦ Cafés        ¦ +cafes/+cafe/coffee
            synonyms=a1,b_c ¦ b c          ¦ +a1/+b c/c b
            synonyms=a1,b_c ¦ b            ¦ a1/+b c/+c b
            """)
    void findsTheTextsMarkedWithAPlus(String settings, String q, String marked) {
        List<String> texts = List.of(marked.split("/"));
        TestIndex index = index(settings, texts);
        assertThat(hits(index, q)).isEqualTo(where(texts, text -> text.startsWith("+")));
    }

    @Test
    void aQuotationFindsExactlyTheTextsWithItsWordsInSequence() {
        List<String> words = List.of("to", "be", "the", "it's", "not", "air", "bag", ",");
        Random random = new Random(1);
        List<String> texts =
                Stream.generate(() -> draw(random, words, " ", 6)).limit(500).toList();
        TestIndex index = index("", texts);
        for (int i = 0; i < 300; i++) {
            String phrase = draw(random, words.subList(0, 7), " ", 1 + i % 3);
            if (!phrase.startsWith("not ")) {
                assertThat(hits(index, '"' + phrase + '"'))
                        .as(phrase)
                        .isEqualTo(where(texts, text -> (' ' + text + ' ').contains(' ' + phrase + ' ')));
            }
        }
    }

    @Test
    void quotedJapaneseFindsExactlyTheTextsWithItsCharacters() {
        List<String> pieces = List.of("火", "点火", "が", "壊れた", "壊れる", "ブレーキ", "ABS", "。");
        Random random = new Random(1);
        List<String> texts =
                Stream.generate(() -> draw(random, pieces, "", 4)).limit(300).toList();
        TestIndex index = index("", texts);
        for (String quoted : List.of("火", "壊れる", "れ", "ー", "レーキが", "ABSが", "火。", "火火")) {
            assertThat(hits(index, '"' + quoted + '"'))
                    .as(quoted)
                    .isNotEmpty()
                    .isEqualTo(where(texts, text -> text.contains(quoted)));
        }
        index.add(new Document("999", 0, null, List.of("壊れる"), Map.of()));
        assertThat(hits(index, "\"壊れる\"")).contains(999);
    }

    @Test
    void oneOrTwoStopWordsNeedNoText() {
        QueryParser parser = new QueryParser(Analyses.analyzer(""));
        for (String q : List.of("\"to be\"", "\"the\"", "\"火\"")) {
            assertThat(parser.parse(q).toString()).as(q).doesNotContain("Phrase");
        }
    }

    @Test
    void theExactQueryForATermFindsJustTheDocumentsThatHaveIt() {
        List<String> pieces =
                List.of("won't", "a", "start", "#Crashes", "E-207", "Straße", "効きません", "火", "点火", "10:30");
        Random random = new Random(1);
        List<Document> documents = IntStream.range(0, 200)
                .mapToObj(i -> new Document(
                        "" + i,
                        0,
                        draw(random, pieces, " ", 3),
                        List.of("9\" \\" + i % 3),
                        Map.of("a: b", List.of("<" + i % 3))))
                .toList();
        TestIndex index = index("stem phrases=2", List.of());
        documents.forEach(index::add);
        TextAnalyzer analyzer = index.context().analyzer();
        documents.stream()
                .flatMap(document -> analyzer.terms(document).stream())
                .distinct()
                .forEach(term -> assertThat(hits(index, QueryParser.exactly(term)))
                        .as(term)
                        .isEqualTo(where(
                                documents, document -> analyzer.terms(document).contains(term))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            n:<=2         ¦ -3 2 2.0 .5
            n:<2          ¦ -3 .5 <2
            n:>2          ¦ 10 1e3
            n:>=-3 -n:>.5 ¦ -3 .5
            n:(>2 <100)   ¦ 10
            n:"<2"        ¦ <2
            """)
    void comparesAFieldsValuesAsNumbers(String q, String expected) {
        List<String> values = List.of("-3", "2", "2.0", ".5", "10", "1e3", "<2", "two", "1,5");
        TestIndex index = index("version=1", List.of());
        for (int i = 0; i < values.size(); i++) {
            index.add(
                    new Document("" + i, 0, null, List.of(), Map.of("n", List.of(values.get(i)), "nn", List.of("1"))));
        }
        assertThat(hits(index, q).stream().map(values::get).collect(joining(" ")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            version=2 ¦ The router -of        ¦ "The" "of"
            version=2 ¦ x https://example.org ¦ "https://example.org"
            version=2 ¦ n:<= 2                ¦ "<="
            version=2 ¦ won't sign-in "the" 傘が ¦
            version=1 ¦ router down sign-in   ¦ "down" "in"
            """)
    void warnsOfWhatItLeavesOut(String settings, String q, String named) {
        assertThat(new QueryParser(Analyses.analyzer(settings))
                        .read(q).warnings().stream()
                                .map(warning -> warning.substring(0, warning.indexOf(' ')))
                                .collect(joining(" ")))
                .isEqualTo(named == null ? "" : named);
    }

    private static TestIndex index(String settings, List<String> texts) {
        TestIndex index = new TestIndex(1, TestIndex.SMALL_SEGMENTS, Analyses.settings(settings));
        for (int i = 0; i < texts.size(); i++) {
            index.add(new Document("" + i, 0, texts.get(i), List.of(), Map.of()));
        }
        index.settle();
        return index;
    }

    private static List<Integer> hits(TestIndex index, String q) {
        IndexView view = index.view();
        List<Integer> ids = new ArrayList<>();
        for (Slice slice : view.slices(Window.ALL_TIME)) {
            DocList found = slice.match(view.parse(q), Deadline.NONE).list();
            for (int i = 0; i < found.size(); i++) {
                ids.add(Integer.valueOf(slice.document(found.get(i)).id()));
            }
        }
        return ids.stream().sorted().toList();
    }

    private static <T> List<Integer> where(List<T> all, Predicate<T> wanted) {
        return IntStream.range(0, all.size())
                .filter(i -> wanted.test(all.get(i)))
                .boxed()
                .toList();
    }

    private static String draw(Random random, List<String> pieces, String separator, int count) {
        return random.ints(count, 0, pieces.size()).mapToObj(pieces::get).collect(joining(separator));
    }
}
