package dev.cooccur.cli.serve;

import dev.cooccur.cli.output.Terminal;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.server.Checkup;
import dev.cooccur.server.ServerSettings;
import dev.cooccur.topology.doctor.Diagnosis;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code cooccur doctor}. Its options are those of {@code serve}, so that one config file serves both. */
@Command(
        name = "doctor",
        description = {
            "Check that a Kafka cluster can hold an index, and say what to change.",
            "It creates no topic and writes no record. Exits with 1 if a check fails."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  cooccur doctor --bootstrap-servers kafka-1:9092", "  cooccur doctor --config production.conf"})
public final class DoctorCommand implements Callable<Integer> {
    @Option(names = "--bootstrap-servers", paramLabel = "HOST:PORT", description = "The Kafka cluster.")
    @Nullable
    String bootstrapServers;

    @Option(names = "--name", paramLabel = "NAME", description = "The name of the index (default: cooccur).")
    String name = ServerSettings.DEFAULT_NAME;

    @Option(names = "--shards", paramLabel = "N", description = "Its number of shards (default: 4).")
    int shards = ServerSettings.DEFAULT_SHARDS;

    @Option(
            names = "--kafka-property",
            paramLabel = "KEY=VALUE",
            description = "Any Kafka client or Streams setting; repeatable.")
    Map<String, String> kafkaProperties = new LinkedHashMap<>();

    @Mixin
    SourceOptions source = new SourceOptions();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        List<Diagnosis> all = new ArrayList<>();
        Checkup.run(settings(command), diagnosis -> {
            all.add(diagnosis);
            command.getOut().println(Terminal.safe(line(diagnosis)));
        });
        long failures = all.stream()
                .filter(diagnosis -> diagnosis.level() == Diagnosis.Level.FAILURE)
                .count();
        command.getOut().println(failures == 0 ? "No check failed." : Terminal.count(failures, "check") + " failed.");
        return failures == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private ServerSettings settings(CommandLine command) {
        if (bootstrapServers == null) {
            throw new ParameterException(
                    command, "name the cluster with --bootstrap-servers; the embedded broker needs no check");
        }
        try {
            return new ServerSettings(Path.of(""))
                    .bootstrapServers(bootstrapServers)
                    .name(name)
                    .shards(shards)
                    .kafkaProperties(kafkaProperties)
                    .source(source.toSettings(ReadOptions.forCommand(Map.of())));
        } catch (IllegalArgumentException refusal) {
            throw new ParameterException(command, refusal.getMessage(), refusal);
        }
    }

    private static String line(Diagnosis diagnosis) {
        String level = switch (diagnosis.level()) {
            case OK -> "ok     ";
            case WARNING -> "warning";
            case FAILURE -> "FAILED ";
        };
        return level + "  " + diagnosis.subject() + ": " + diagnosis.detail();
    }
}
