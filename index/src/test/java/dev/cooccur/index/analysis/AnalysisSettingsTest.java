package dev.cooccur.index.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.cooccur.index.testing.Analyses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisSettingsTest {
    @Test
    void equalSettingsHaveOneStoredForm(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("stop.txt"), "\uFEFFSaid # wire copy\r\n\ninc, said | twice\n");
        var settings = new AnalysisSettings(Language.parse("English"), AnalysisSettings.readStopWords(file), false, 2);

        assertThat(settings.encode()).isEqualTo("v1 language=en stem=false phrases=2 stop-words=inc,said");
        assertThat(AnalysisSettings.decode(settings.encode())).isEqualTo(settings);
        assertThat(AnalysisSettings.decode(AnalysisSettings.DEFAULT.encode())).isEqualTo(AnalysisSettings.DEFAULT);
        assertThat(settings.describe())
                .isEqualTo("--analysis 1 --language en --phrases 2 --stop-words FILE (inc, said)");
    }

    @Test
    void analysisTwoHasAStoredFormToo(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("same.txt"), "\uFEFF# ours\nWiFi, Wi-Fi # radio\n\nc#,c sharp\n");
        var options = new AnalysisOptions(
                null, "en, da", List.of("inc"), true, "2", true, AnalysisSettings.readSynonyms(file));
        AnalysisSettings settings = options.applyTo(AnalysisSettings.LATEST);

        assertThat(settings.encode())
                .isEqualTo(
                        "v2 language=en,da stem=true phrases=2 stop-words=inc fold-accents=true\nwifi,wi-fi\nc#,c sharp");
        assertThat(AnalysisSettings.decode(settings.encode())).isEqualTo(settings);
        assertThat(options.agreeWith(settings)).isTrue();
        assertThat(options.agreeWith(AnalysisSettings.DEFAULT)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            version=3                  ¦ must be 1 or 2, not 3
            phrases=verbs              ¦ or nouns, not 'verbs'
            phrases=nouns language=de  ¦ only en has a part-of-speech model
            version=1 accents          ¦ --fold-accents needs analysis 2
            version=1 language=en,da   ¦ --language en,da needs analysis 2
            synonyms=wifi              ¦ two or more to a line
            """)
    void optionsThatDoNotGoTogetherAreRefused(String options, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Analyses.settings(options))
                .withMessageContaining(message);
    }

    @Test
    void theListsAreLimited() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Analyses.settings("synonyms=" + "one,two;".repeat(20_000)))
                .withMessageContaining("the limit is 200000");
    }

    @Test
    void refusalsNameTheValue() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Language.parse("xx"))
                .withMessageContainingAll("'xx'", "de, el");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AnalysisSettings(Language.ENGLISH, List.of(), false, 5))
                .withMessageContaining("not 5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AnalysisSettings(Language.THAI, List.of(), true, 1))
                .withMessageContaining("--language th");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AnalysisSettings.decode("v2 other"))
                .withMessageContaining("newer version");
    }
}
