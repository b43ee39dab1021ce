package dev.cooccur.index.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageHintTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            2 ¦ en    ¦ Der Akku ist nach einem Tag leer/Die Lieferung war zu spät/Danke         ¦ 2 de
            2 ¦ en    ¦ La puerta no se abre con la llave/El pedido llegó tarde y sin las piezas ¦ 2 es
            2 ¦ en    ¦ Η μπαταρία δεν είναι καλή/Αυτό είναι για την πόρτα                       ¦ 2 el
            1 ¦ en    ¦ Der Akku ist leer/Die Lieferung war zu spät/It is in the box             ¦ 2 de,en
            2 ¦ de    ¦ The battery is empty after a day/It was late and they know               ¦ 2 en
            1 ¦ en    ¦ 傘が壊れた/エラーが出る/ok                                                ¦ 2 en
            2 ¦ en    ¦ 傘が壊れた/エラーが出る/ok                                                ¦
            2 ¦ en,de ¦ Der Akku ist nach einem Tag leer/Die Lieferung war zu spät               ¦
            2 ¦ none  ¦ Der Akku ist nach einem Tag leer/Die Lieferung war zu spät               ¦
            2 ¦ en    ¦ Flights to Rio de la Plata/Oil rises/Stocks fall/Good app/Nice           ¦
            """)
    void namesTheSettingThatFitsMostTexts(int version, String languages, String texts, String advice) {
        assertThat(LanguageHint.of(List.of(texts.split("/")), version, Language.parseAll(languages))
                        .map(hint -> hint.version() + " " + hint.language())
                        .orElse(null))
                .isEqualTo(advice);
    }
}
