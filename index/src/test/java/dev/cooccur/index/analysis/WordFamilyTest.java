package dev.cooccur.index.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.testing.Analyses;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WordFamilyTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            version=1   ¦ Crashing  ¦ crash crashes   ¦ crashing crasher crass
            version=2   ¦ battery   ¦ batteries       ¦ batter
            version=2   ¦ update    ¦ updating        ¦ updater
            stem        ¦ crashes   ¦ crashed         ¦ crash
            language=de ¦ Lieferung ¦ lieferungen     ¦ lieferant
            language=ru ¦ ошибка    ¦ ошибки ошибкой  ¦ ошибся
            """)
    void knowsTheOtherFormsOfAWord(String settings, String typed, String forms, String others) {
        WordFamily family = WordFamily.of(typed, Analyses.analyzer(settings)).orElseThrow();
        assertThat(List.of(forms.split(" ")))
                .allMatch(form -> form.startsWith(family.prefix()) && family.hasOtherForm(form));
        assertThat(List.of(others.split(" "))).noneMatch(family::hasOtherForm);
    }

    @ParameterizedTest
    @EnumSource
    void worksInEveryLanguage(Language language) {
        assertThat(WordFamily.of("motor", Analyses.analyzer("language=" + language.code())))
                .hasValueSatisfying(
                        family -> assertThat(family.hasOtherForm("mótor")).isTrue());
    }
}
