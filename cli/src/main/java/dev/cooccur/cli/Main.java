package dev.cooccur.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.cli.commands.AlertsCommand;
import dev.cooccur.cli.commands.CompareCommand;
import dev.cooccur.cli.commands.EmergingCommand;
import dev.cooccur.cli.commands.ExportCommand;
import dev.cooccur.cli.commands.ItemSetsCommand;
import dev.cooccur.cli.commands.NetworkCommand;
import dev.cooccur.cli.commands.PairsCommand;
import dev.cooccur.cli.commands.RulesCommand;
import dev.cooccur.cli.commands.SearchCommand;
import dev.cooccur.cli.commands.StatusCommand;
import dev.cooccur.cli.commands.StoriesCommand;
import dev.cooccur.cli.commands.TopCommand;
import dev.cooccur.cli.commands.TrendCommand;
import dev.cooccur.cli.demo.DemoCommand;
import dev.cooccur.cli.load.LoadCommand;
import dev.cooccur.cli.serve.BrokerCommand;
import dev.cooccur.cli.serve.DoctorCommand;
import dev.cooccur.cli.serve.ServeCommand;
import dev.cooccur.cli.words.AnalysisCommand;
import dev.cooccur.cli.words.MuteCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/**
 * The {@code cooccur} command.
 *
 * <p>A subcommand prints through its {@link CommandLine}'s writers and fails by throwing: a {@link ParameterException}
 * or a question that the server finds malformed exits with 2 and any other exception with 1, its message shown as one
 * line.
 */
@Command(
        name = "cooccur",
        description = "Tells what appears together in a stream of documents, and what has just begun to.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Main.Version.class,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur demo",
            "  cooccur serve complaints.csv",
            "  cooccur top airbag --by llr",
            "",
            "Every option can also come from a variable (--kafka-port is COOCCUR_KAFKA_PORT)",
            "or from a config file. Exit codes: 0 done, 1 failed, 2 wrong usage."
        })
public final class Main implements Runnable {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            LoadCommand.class,
            TopCommand.class,
            CompareCommand.class,
            NetworkCommand.class,
            PairsCommand.class,
            ItemSetsCommand.class,
            TrendCommand.class,
            SearchCommand.class,
            StoriesCommand.class,
            EmergingCommand.class,
            RulesCommand.class,
            AlertsCommand.class,
            AnalysisCommand.class,
            MuteCommand.class,
            StatusCommand.class,
            ExportCommand.class,
            BrokerCommand.class,
            DoctorCommand.class,
            CompletionCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    @Option(
            names = OptionSources.CONFIG,
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "Read options from lines such as `port = 7070`.")
    @Nullable
    Path config;

    @Spec
    @Nullable
    CommandSpec spec;

    public static void main(String[] arguments) {
        System.exit(run(System.getenv(), writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
    }

    /** Runs one command in this process and returns its exit code. */
    public static int run(Map<String, String> environment, PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine commands = withCommands(needed(arguments, environment))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpAutoWidth(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, command, err));
        OptionSources sources = new OptionSources(commands, environment);
        commands.setParameterExceptionHandler((misuse, given) -> Failures.reportMisuse(misuse, sources, err));
        try {
            LooseExclusions.check(commands, arguments);
            return commands.execute(sources.complete(withHelpAsOption(arguments)));
        } catch (ParameterException misuse) {
            return Failures.reportMisuse(misuse, sources, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** The command with all its subcommands. */
    public static CommandLine commands() {
        return withCommands(COMMANDS);
    }

    private static CommandLine withCommands(List<Class<?>> subcommands) {
        CommandLine commands = new CommandLine(new Main());
        subcommands.forEach(commands::addSubcommand);
        return commands;
    }

    /** Reading every command's options slows a start. Only help, completion and the check of a config file need all. */
    private static List<Class<?>> needed(String[] arguments, Map<String, String> environment) {
        if (arguments.length > 0 && !OptionSources.mayNameFile(arguments, environment)) {
            for (Class<?> command : COMMANDS) {
                if (command != CompletionCommand.class
                        && command.getAnnotation(Command.class).name().equals(arguments[0])) {
                    return List.of(command);
                }
            }
        }
        return COMMANDS;
    }

    /** With no command, the list of commands is the most useful answer. */
    @Override
    public void run() {
        CommandLine commands = Objects.requireNonNull(spec).commandLine();
        commands.usage(commands.getErr());
        throw new ParameterException(commands, "name a command");
    }

    /** Reads {@code help top} as {@code top --help}. */
    private static String[] withHelpAsOption(String[] arguments) {
        if (arguments.length == 0 || !arguments[0].equals("help")) {
            return arguments;
        }
        return Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help")).toArray(String[]::new);
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"cooccur " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
