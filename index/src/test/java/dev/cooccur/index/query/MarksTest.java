package dev.cooccur.index.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.testing.Analyses;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarksTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            stem           ¦ crash -app          ¦ App [Crashed], [crashes] and a crasher
            version=1      ¦ brak* "air bag"     ¦ [Brakes], a bag and the [air-bag]
            version=1      ¦ "北京大学"           ¦ 在[北京大学]
            phrases=1      ¦ "to be" "the"       ¦ [To be], to have, [the] end
            phrases=1      ¦ ="not start"        ¦ It [won’t even start], so start over
            phrases=1      ¦ covid blackout      ¦ 😀 [COVID-19] [#Blackout]
            phrases=1      ¦ crash fish          ¦ <a href="crash">[cr<b>as</b>h]</a> http://crash.io &lt; [fish]
            accents        ¦ cafe office         ¦ … [Caf&eacute;] [café] [oﬃce]
            phrases=1      ¦ "火" "ブレーキ"       ¦ 点[火]後に[ﾌﾞﾚｰｷ]
            phrases=1      ¦ 壊れる               ¦ 傘が[壊れ]た
            synonyms=a1,b_c¦ a1                  ¦ [A1] or [b c], not b
            """)
    void marksWhatTheIndexMatched(String settings, String q, String expected) {
        TextAnalyzer analyzer = Analyses.analyzer(settings);
        StringBuilder text = new StringBuilder(expected.replaceAll("[\\[\\]]", ""));
        List<Marks.Mark> marks = new Marks(analyzer, new QueryParser(analyzer).parse(q)).in(text.toString());
        for (int i = marks.size() - 1; i >= 0; i--) {
            text.insert(marks.get(i).end(), ']').insert(marks.get(i).start(), '[');
        }
        assertThat(text).hasToString(expected);
    }
}
