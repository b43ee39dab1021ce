package dev.cooccur.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @TempDir
    Path folder;

    @Test
    void helpAndVersionGoToStandardOutput() {
        assertThat(Run.of("--help").out()).contains("serve", "load", "top");
        assertThat(Run.of("help", "serve")).isEqualTo(Run.of("serve", "--help"));
        assertThat(Run.with(Map.of("COOCCUR_PORT", "none"), "serve", "-h").exit())
                .isZero();
        assertThat(Run.of("--version").out()).startsWith("cooccur ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            serv                                           | did you mean serve
            serve --prot 1                                 | '--prot'
            serve --port 70000                             | 70000
            serve --shards 0                               | --shards must be from 1
            serve --name a/b                               | a/b
            serve --retention soon                         | soon
            serve --segment-cache 512                      | 512m
            serve --segment-cache 9999g                    | COOCCUR_HEAP
            serve --language klingon                       | klingon
            serve --phrases 9                              | --phrases
            serve --advertise http://a                     | HOST:PORT
            serve --kafka-port 1 --bootstrap-servers a.test | embedded
            serve --config no-such.conf                    | no-such.conf
            broker --port -1                               | -1
            """)
    void wrongUsageIsOneLineAndExitCodeTwo(String arguments, String cause) {
        Path data = folder.resolve("data");
        Run run = Run.with(Map.of("COOCCUR_DATA", data.toString()), arguments.split(" "));
        assertThat(run.exit()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).startsWith("cooccur: ").contains(cause);
        assertThat(run.out()).isEmpty();
        assertThat(data).doesNotExist();
    }

    @Test
    void aBadValueNamesTheVariableThatGaveIt() {
        assertThat(Run.with(Map.of("COOCCUR_PORT", "high\u001b[2J"), "serve").err())
                .contains("high", "from COOCCUR_PORT")
                .doesNotContain("\u001b");
    }

    @Test
    void aMissingFileFailsBeforeAnythingStarts() {
        Path data = folder.resolve("data");
        Run run = Run.of("serve", "--data", data.toString(), "no-such.csv");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).contains("no-such.csv");
        assertThat(data).doesNotExist();
    }
}
