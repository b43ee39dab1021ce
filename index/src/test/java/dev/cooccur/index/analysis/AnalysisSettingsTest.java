package dev.cooccur.index.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
