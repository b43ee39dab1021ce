package dev.cooccur.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

class OptionSourcesTest {
    @TempDir
    Path folder;

    @Command(name = "sample")
    static final class Sample {
        @Option(names = "--first-word")
        String first = "default";

        @Option(names = "--second")
        String second = "default";

        @Option(names = "--third")
        String third = "default";

        @Option(names = "--many")
        List<String> many = new ArrayList<>();

        @Option(names = "--kafka-port")
        int kafkaPort = 1;

        @Option(names = "--flag")
        boolean flag;

        @Parameters
        List<String> rest = new ArrayList<>();
    }

    @Test
    void theCommandLineWinsOverAVariableAndAVariableOverTheFile() throws IOException {
        Path file = config("# comment\nfirst-word = file\n\nsecond=file\n  third = a = b # c\n");
        Sample sample = parse(
                Map.of("COOCCUR_FIRST_WORD", "variable", "COOCCUR_SECOND", "variable", "COOCCUR_THIRD", ""),
                "--config",
                file.toString(),
                "sample",
                "--first-word",
                "line");
        assertThat(List.of(sample.first, sample.second, sample.third)).containsExactly("line", "variable", "a = b # c");
    }

    @Test
    void theAddressOfAKubernetesServiceIsNoPort() throws IOException {
        Map<String, String> service = Map.of("COOCCUR_KAFKA_PORT", "tcp://10.96.0.7:9092");
        assertThat(parse(service, "sample").kafkaPort).isEqualTo(1);
        assertThat(parse(service, "--config", config("kafka-port = 2").toString(), "sample").kafkaPort)
                .isEqualTo(2);
        assertThat(parse(Map.of("COOCCUR_KAFKA_PORT", "3"), "sample").kafkaPort).isEqualTo(3);
    }

    @Test
    void aRepeatedOptionTakesOneValueALineFromOneSource() throws IOException {
        String file = config("many = a\nmany = b\nflag = true\nport = 1\n").toString();
        assertThat(parse(Map.of("COOCCUR_CONFIG", file), "sample").many).containsExactly("a", "b");
        assertThat(parse(Map.of("COOCCUR_MANY", "c,d\ne\n"), "sample", "--config", file).many)
                .containsExactly("c,d", "e");
        assertThat(parse(Map.of("COOCCUR_MANY", "c"), "sample", "--many", "f").many)
                .containsExactly("f");
        assertThat(parse(Map.of("COOCCUR_CONFIG", file), "sample").flag).isTrue();
        assertThat(parse(Map.of("COOCCUR_CONFIG", file, "COOCCUR_FLAG", "false"), "sample").flag)
                .isFalse();
    }

    @Test
    void settingsDoNotBecomeArgumentsAfterADoubleDash() {
        Sample sample = parse(Map.of("COOCCUR_SECOND", "variable"), "sample", "a", "--", "-b");
        assertThat(sample.rest).containsExactly("a", "-b");
        assertThat(sample.second).isEqualTo("variable");
    }

    @Test
    void aSettingThatNoCommandKnowsIsRefused() throws IOException {
        String file = config("second = x\nprot = 7070\n").toString();
        assertThatThrownBy(() -> parse(Map.of(), "sample", "--config", file))
                .hasMessageEndingWith("line 2: unknown setting 'prot'");
    }

    @Test
    void aMalformedLineIsNotRepeatedSinceItMayBeASecret() throws IOException {
        String file = config("token hunter2\n").toString();
        assertThatThrownBy(() -> parse(Map.of(), "sample", "--config", file))
                .hasMessageContaining("line 1")
                .hasMessageNotContaining("hunter2");
    }

    private Path config(String text) throws IOException {
        return Files.writeString(folder.resolve("cooccur.conf"), text);
    }

    private static Sample parse(Map<String, String> environment, String... arguments) {
        Sample sample = new Sample();
        CommandLine commands = Main.commands().addSubcommand(sample);
        commands.parseArgs(new OptionSources(commands, environment).complete(arguments));
        return sample;
    }
}
