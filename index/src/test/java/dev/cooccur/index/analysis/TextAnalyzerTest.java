package dev.cooccur.index.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.index.Terms;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TextAnalyzerTest {
    private static final TextAnalyzer DEFAULT = new TextAnalyzer(AnalysisSettings.DEFAULT);

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            The AIRBAG light, from the airbag LIGHT!        ¦ airbag light
            ＡＩＲ ﬁlter Café                                ¦ air filter café
            the driver’s seat isn't Java™                   ¦ driver seat java
            U.S. sales up 5.9% in Q3, make:volvo            ¦ u.s sales 5.9 q3 make volvo
            BP <BP> profit, Sears <S> loss                  ¦ bp profit sears s loss
            x < y and AT&T, x <b and c> z                   ¦ x y t b c z
            <p class="lead">Fish &amp; <b>c</b>hips</p>     ¦ fish chips
            caf&eacute; &amp;amp; th&#233;&nbsp;vert        ¦ café thé vert
            &lt;p&gt;escaped&lt;/p&gt; &lt;IBM&gt;          ¦ escaped ibm
            <P>old<BR>style</P><o:p>office</o:p>            ¦ old style office
            <a href="/x">one</a><a href="/y">two</a>        ¦ one two
            <style>p {color: red}</style><!-- x -->shown    ¦ shown
            disk \033[1;31mERROR\033[0m fu\033[Kll          ¦ disk error full
            <!-- never closed                               ¦ never closed
            see https://t.co/x?a=1&b=2 or www.example.org/a ¦ see
            北京大学                                         ¦ 北京 京大 大学
            東京タワー https://example.org/a猫                ¦ 東京 タワー 猫
            서울 날씨 🔥                                      ¦ 서울 날씨 🔥
            ภาษาไทย                                         ¦ ภาษา ไทย
            """)
    void findsTheWordsThatAReaderSees(String text, String terms) {
        assertThat(DEFAULT.terms(text)).containsExactly(terms.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            fr   ¦ false ¦ L’avion et les pilotes       ¦ avion pilotes
            de   ¦ false ¦ Die Bremse und das Öl        ¦ bremse öl
            tr   ¦ false ¦ ISPARTA ve İzmir'de          ¦ ısparta izmir
            el   ¦ false ¦ ΤΟ φρένο και                 ¦ φρενο
            none ¦ false ¦ to be                        ¦ to be
            en   ¦ true  ¦ brakes batteries failed news ¦ brake battery fail news
            es   ¦ true  ¦ los frenos                   ¦ freno
            pt   ¦ true  ¦ os aviões                    ¦ avião
            """)
    void followsTheLanguage(String language, boolean stem, String text, String terms) {
        TextAnalyzer analyzer = new TextAnalyzer(new AnalysisSettings(Language.parse(language), List.of(), stem, 1));

        assertThat(analyzer.terms(text)).containsExactly(terms.split(" "));
    }

    @ParameterizedTest
    @EnumSource
    void everyLanguageLoads(Language language) {
        assertThat(new TextAnalyzer(new AnalysisSettings(language, List.of(), false, 1)).terms("Kafka"))
                .containsExactly("kafka");
    }

    @Test
    void ownStopWordsJoinThoseOfTheLanguage() {
        var settings = new AnalysisSettings(Language.ENGLISH, List.of("Said", "Inc.", "e-mail"), false, 1);

        assertThat(new TextAnalyzer(settings).terms("Acme Inc said the mail came"))
                .containsExactly("acme", "mail", "came");
    }

    @Test
    void aPhraseCrossesNoPunctuationAndEndsInNoStopWord() {
        TextAnalyzer analyzer = new TextAnalyzer(new AnalysisSettings(Language.ENGLISH, List.of(), false, 3));

        assertThat(analyzer.terms("The Bank of America, air-bag\nlight\n\nfuse<br>box 北京大学"))
                .filteredOn(term -> term.contains(" ") || term.startsWith("北京大"))
                .containsExactly(
                        "bank of america", "air bag", "air bag light", "bag light", "box 北京", "box 北京大", "北京大", "北京大学");
    }

    @Test
    void givenTermsAndFieldsAreNormalisedButNeverSplit() {
        Document document = new Document(
                "1", 0, "Volvo", List.of(" Air\tBAG ", "the", "", "volvo"), Map.of("Make", List.of("Land Rover", " ")));

        assertThat(DEFAULT.terms(document))
                .containsExactly("volvo", "air bag", "the", Terms.field("make", "land rover"));
    }

    @Test
    void noInputYieldsAnEmptyOrUnprintableTerm() {
        for (int seed = 0; seed < 3000; seed++) {
            Random random = new Random(seed);
            StringBuilder text = new StringBuilder();
            for (int i = random.nextInt(30); i > 0; i--) {
                text.appendCodePoint(random.nextInt(new int[] {0x80, 0x80, 0x500, 0x2100, 0x10000, 0x20000}[i % 6]));
            }
            String given = text.toString();

            for (String term : DEFAULT.terms(new Document("1", 0, given, List.of(given), Map.of()))) {
                assertThat(term).as("seed %d", seed).isNotEmpty().doesNotContainPattern("[\\p{Cc}\\p{Cs}]");
                assertThat(TextAnalyzer.normalize(term)).as("seed %d", seed).isEqualTo(term);
            }
        }
    }

    @Test
    void longRunsOfBrokenMarkupAreOnlyText() {
        for (String piece : List.of("<", "<x ", "<!--", "&amp", "<script ", "x=")) {
            assertThat(DEFAULT.terms(piece.repeat(60_000) + " end")).contains("end");
        }
    }
}
