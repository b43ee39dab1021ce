package dev.cooccur.mining.stories;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TitlesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    UPDATE 2-Fire closes the harbour for a second day | fire harbour | Fire closes the harbour for a second day
                    RT @ann: Huge fire at the harbour this morning http://t.example/x | fire harbour | Huge fire at the harbour this morning
                    Hello there. My upload fails every single time I try. Thanks! | upload fails | My upload fails every single time I try
                    I have used this for years and I like it a lot, but since Monday every upload fails at once, which is a pity | upload fails | but since Monday every upload fails at once, which is a pity
                    昨日は晴れていた。走行中にエンジンが突然停止して再始動できない。 | エンジン 停止 | 走行中にエンジンが突然停止して再始動できない
                    Nothing of the kind | upload fails | Nothing of the kind
                    """)
    void aTitleIsThePassageThatHoldsTheTerms(String text, String terms, String title) {
        assertThat(Titles.choose(List.of(text), List.of(terms.split(" ")))).isEqualTo(title);
    }

    @Test
    void theTextWithMoreOfTheLeadingTermsWins() {
        List<String> texts =
                List.of("The harbour was busy all through the day", "Arson blamed for the fire at the harbour");
        assertThat(Titles.choose(texts, List.of("fire", "harbour"))).isEqualTo(texts.get(1));
    }

    @Test
    void anyTextGivesAShortStretchOfItself() {
        String[] pieces = {
            "fire", "Harbour", " ", " ", " ", "  ", ", ", ". ", "\n", "-", "😀", "火事", "。", "@x", "...", "x".repeat(90)
        };
        Random random = new Random(1);
        for (int trial = 0; trial < 2_000; trial++) {
            StringBuilder text = new StringBuilder("fire");
            for (int i = random.nextInt(60); i > 0; i--) {
                text.append(pieces[random.nextInt(pieces.length)]);
            }
            String title = Titles.choose(List.of(text.toString()), List.of("fire", "火事"));

            assertThat(title).as("of %s", text).isNotBlank().hasSizeLessThanOrEqualTo(Titles.MAX_LENGTH);
            assertThat(title.codePoints()).noneMatch(c -> Character.getType(c) == Character.SURROGATE);
            assertThat(text.toString().replaceAll("\\s+", " ")).contains(title);
        }
    }
}
