package dev.cooccur.index.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.index.Terms;
import dev.cooccur.index.testing.Analyses;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** These cases also pin analysis 2: an index that was made with it depends on every one of them. */
class AnalysisTwoTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            The server is down, lights off        ¦ server|down|lights|off
            It's the IT desk, I LOVE IT           ¦ it|desk|love
            won't start                           ¦ not|start|not start
            It doesn’t even start                 ¦ not|even|start|not start
            cannot be started; dont know          ¦ not|started|know|not started|not know
            not a very good app, no signal        ¦ not|good|app|no|signal|not good|no signal
            Why not? Start at No 10, not in town  ¦ not|start|no|10|town
            E-207 CVE-2024-3094 10-K us-east-1    ¦ e-207|cve-2024-3094|10-k|us-east-1
            C++ C# .NET A+ AT&T I/O 60km/h x+y    ¦ c++|c#|.net|a+|at&t|i/o|60km/h|x|y
            2024-03-14 10:30 24/7 1.2.3 2.x       ¦ 2024-03-14|10:30|24/7|1.2.3|2.x
            UPDATE 2-Oil, 10-year covid-19-linked ¦ update|2|oil|10|year|covid-19|linked
            wi-fi e-mail anti-war air-bag         ¦ wi-fi|e-mail|anti-war|war|air|bag
            (#blackout @Ann ann@my-host.org #1)   ¦ #blackout|blackout|@ann|ann@my-host.org|1
            java.lang.IllegalStateException       ¦ java.lang.illegalstateexception|illegalstateexception
            org.h2.Driver.connect example.co.uk   ¦ org.h2.driver.connect|driver|connect|example.co.uk|example
            froze.Then good.but slow.laggy        ¦ froze|good|slow.laggy|slow|laggy
            U.S.Army, U.S.'s value(s) Acme(TM)    ¦ u.s|army|value|acme
            ❤️ ❤ 👍🏽👍                           ¦ ❤|👍
            İzmir IZMIR Straße STRASSE οδός ΟΔΟΣ  ¦ izmir|strasse|οδος
            شَحْن شحن שָׁלוֹם ١٢٣                   ¦ شحن|שלום|123
            傘が壊れた                             ¦ 傘|壊れる
            ｻｰﾊﾞｰｴﾗｰが出る                         ¦ サーバー|エラー|出る
            ブレーキが効きません                    ¦ ブレーキ|効かない|効く
            ABSが作動せず警告灯が点いた              ¦ abs|作動しない|作動|警告灯|警告|点く
            関西国際空港で #地震速報                 ¦ 関西|国際|関西国際空港|空港|地震|#地震速報|速報
            환불이 늦어요, iPhone을 못 받았어요      ¦ 환불|늦다|iphone|못|받다|못 받다
            我的手机电池无法充电                    ¦ 手机|电池|无法|充电|无法充电
            北京大学的学生                          ¦ 北京大学|北京|大学|学生
            這個電池無法充電                        ¦ 電池|無法|充電|無法充電
            """)
    void findsTheWordsThatAReaderSees(String text, String terms) {
        assertThat(terms("", text)).isEqualTo(terms);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            language=de    ¦ Der Motor startet nicht, kein Licht ¦ motor|startet|nicht|kein|licht|startet nicht|kein licht
            language=fr    ¦ L'écran ne s'allume pas             ¦ écran|allume|pas|allume pas
            language=es    ¦ La puerta no se abre                ¦ puerta|no|abre|no abre
            language=ru    ¦ Он не работает                      ¦ не|работает|не работает
            language=tr    ¦ IŞIK İzmir'de iyi değil             ¦ ışık|izmir|iyi|değil|iyi değil
            language=en,de ¦ Men die in the war                  ¦ men|die|war
            language=en,de ¦ Die Batterie war leer und kalt      ¦ batterie|leer|kalt
            language=none  ¦ the end                             ¦ the|end
            language=ja    ¦ 走行中                               ¦ 走行
            stem           ¦ crash crashes crashed crashing      ¦ crash
            stem           ¦ hoping stopped froze batteries apps ¦ hope|stop|freeze|battery|app
            stem           ¦ ranging hanging reversed optimized   ¦ range|hang|reverse|optimize
            stem           ¦ news status Beijing speed willing   ¦ news|status|beijing|speed|willing
            stem           ¦ isn't loading #bugs glitched        ¦ not|load|#bugs|bug|glitch|not load
            accents        ¦ Cartão cartao Øl йод                ¦ cartao|ol|йод
            stem stop=app  ¦ apps crash #app                     ¦ crash|#app
            phrases=2      ¦ air-bag won't open                  ¦ air|air bag|bag|not|not open|open
            phrases=nouns  ¦ A faulty air bag hurt the driver.   ¦ faulty|air|bag|hurt|driver|faulty air|faulty air bag|air bag
            """)
    void followsTheSettings(String settings, String text, String terms) {
        assertThat(terms(settings, text)).isEqualTo(terms);
    }

    @Test
    void synonymsCountAsTheFirstOfTheirGroup() {
        TextAnalyzer analyzer = Analyses.analyzer("stem synonyms=wifi,wi-fi;login,log_in,sign_in;wi-fi,wlan");
        assertThat(analyzer.terms("WLAN and Wi-Fi: can't log in, signing in. #wlan"))
                .containsExactly("wifi", "not", "login", "#wlan", "not login");
        assertThat(analyzer.terms("the log, in short")).containsExactly("log", "short");
        assertThat(analyzer.terms(new Document("1", 0, null, List.of("WLAN"), Map.of())))
                .containsExactly("wifi");
    }

    @ParameterizedTest
    @EnumSource(
            names = {"NONE", "JAPANESE"},
            mode = EnumSource.Mode.EXCLUDE)
    void everyLanguageKeepsItsNegations(Language language) {
        Spelling spelling = new Spelling(List.of(language));
        List<String> negations =
                SmallWords.listed(language, SmallWords.Kind.NEXT).isEmpty()
                        ? SmallWords.listed(language, SmallWords.Kind.PREVIOUS)
                        : SmallWords.listed(language, SmallWords.Kind.NEXT);
        String negation = negations.get(0);

        assertThat(Analyses.analyzer("language=" + language.code()).terms("xyz " + negation + " xyz"))
                .anyMatch(term -> term.contains("xyz") && term.contains(spelling.of(negation)));
    }

    /** A stored document is analysed again at a restart, so no text may make analysis fail. */
    @ParameterizedTest
    @ValueSource(strings = {"", "stem accents phrases=3 language=en,fr,tr synonyms=a_b,c", "phrases=nouns"})
    void anyTextHasWellFormedTerms(String settings) {
        TextAnalyzer analyzer = Analyses.analyzer(settings);
        List<String> pieces =
                List.of(("a¦b¦I¦s¦not¦n't¦won't¦l'¦The¦net¦7¦2.0¦ ¦ ¦.¦-¦'¦#¦@¦+¦/¦:¦&¦(¦)¦_¦\n¦\0¦\u0301¦\u200d"
                                + "¦\ufe0f¦\ud83c\udffd¦\ud83d¦❤¦İ¦ß¦ـ¦َ¦火¦𠮷¦が¦ない¦ー¦ﾞ¦환불¦안¦ㅋ¦ไม่¦ำ¦<b>¦&amp;¦ﷺ¦http://")
                        .split("¦"));
        for (int seed = 0; seed < 3_000; seed++) {
            String text = new Random(seed)
                    .ints(1 + seed % 8, 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            for (String term : analyzer.indexTerms(new Document("1", 0, text, List.of(), Map.of()))) {
                String shown = Terms.isSearchOnly(term) ? term.substring(1) : term;
                assertThat(shown).as("seed %d: %s", seed, text).isNotEmpty().isEqualTo(TextAnalyzer.normalize(shown));
            }
            assertThat(analyzer.locate(text).terms())
                    .as("seed %d: %s", seed, text)
                    .allMatch(
                            place -> 0 <= place.start() && place.start() < place.end() && place.end() <= text.length());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1-", "a.", "a1.", "U.", "ab.Cd.", "1:", "a@", "警告灯", "IT ", "not ", "#火", "ア", "가"})
    void aLongRunOfOneThingGivesNoLongTerm(String piece) {
        assertThat(Analyses.analyzer("").terms(piece.repeat(20_000))).allMatch(term -> term.length() < 4_000);
    }

    private static String terms(String settings, String text) {
        return String.join("|", Analyses.analyzer(settings).terms(text));
    }
}
