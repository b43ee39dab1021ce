package dev.cooccur.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
    /** An example's arguments, up to a pipe, a redirection or a comment. */
    private static final Pattern EXAMPLE = Pattern.compile("(?<![\\w/])cooccur ((?:'[^']*'|\"[^\"]*\"|[^|<>)#\\n])+)");

    private static final Pattern ARGUMENT = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+");

    static Stream<String> commands() {
        return namesBelow(Main.commands());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyHelpHasExamplesThatParse(String command) {
        String help = Run.of(
                        (command + " --help").substring("cooccur ".length()).split(" "))
                .out();
        assertThat(help).contains("Examples:");
        List<String> examples = EXAMPLE.matcher(help.substring(help.indexOf("Examples:")))
                .results()
                .map(example -> example.group(1))
                .toList();
        assertThat(examples).isNotEmpty();
        for (String example : examples) {
            String[] arguments = ARGUMENT.matcher(example)
                    .results()
                    .map(argument -> argument.group().replaceAll("^(['\"])(.*)\\1$", "$2"))
                    .toArray(String[]::new);
            CommandLine parser = Main.commands().setCaseInsensitiveEnumValuesAllowed(true);
            assertThatCode(() -> parser.parseArgs(arguments)).as(example).doesNotThrowAnyException();
        }
    }

    @Test
    void completionKnowsCommandsAndTheirOptions() {
        Run run = Run.of("completion");
        assertThat(run.exit()).isZero();
        assertThat(run.out()).contains("complete -F _complete_cooccur", "_picocli_cooccur_serve", "--retention");
    }

    private static Stream<String> namesBelow(CommandLine command) {
        return Stream.concat(
                Stream.of(command.getCommandSpec().qualifiedName()),
                command.getSubcommands().values().stream().flatMap(HelpTest::namesBelow));
    }
}
