package dev.cooccur.benchmarks;

import dev.cooccur.benchmarks.alerts.AlertBenchmarksCommand;
import dev.cooccur.benchmarks.engine.EngineCommand;
import dev.cooccur.benchmarks.papers.PapersCommand;
import dev.cooccur.benchmarks.stories.StoryQualityCommand;
import dev.cooccur.benchmarks.system.CapacityCommand;
import dev.cooccur.benchmarks.system.SystemCommand;
import dev.cooccur.benchmarks.system.WordsCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code benchmarks/run}. Each family of benchmarks is a subcommand in a package of its own. */
@Command(
        name = "benchmarks/run",
        description = "Runs benchmarks that check their own answers.",
        subcommands = {
            AlertBenchmarksCommand.class,
            CapacityCommand.class,
            EngineCommand.class,
            PapersCommand.class,
            StoryQualityCommand.class,
            SystemCommand.class,
            WordsCommand.class
        })
public final class Benchmarks {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }
}
