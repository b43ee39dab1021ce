package dev.cooccur.cli;

import dev.cooccur.cli.words.AnalysisCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Adds to a command line the options that variables and the config file give. The command line wins over a variable,
 * and a variable over the file.
 *
 * <p>Settings become ordinary arguments, so that they pass the same conversions and checks, and so that an option that
 * may be repeated can be: one value a line, in a variable as in the file. One file may serve all commands; each takes
 * the settings it knows, and a setting that none knows is refused.
 */
final class OptionSources {
    static final String CONFIG = "--config";

    private static final String PREFIX = "COOCCUR_";

    /** Kubernetes and Docker's links set {@code NAME_PORT} to such an address for each service, and ours is often cooccur. */
    private static final Pattern SERVICE_ADDRESS = Pattern.compile("(tcp|udp|sctp)://");

    private final CommandLine commands;
    private final Map<String, String> environment;
    private final Map<String, String> origins = new HashMap<>();

    private record Setting(String origin, List<String> values) {}

    OptionSources(CommandLine commands, Map<String, String> environment) {
        this.commands = commands;
        this.environment = environment;
    }

    static boolean mayNameFile(String[] arguments, Map<String, String> environment) {
        return environment.containsKey(variableName(CONFIG))
                || Arrays.stream(arguments).anyMatch(argument -> argument.startsWith(CONFIG));
    }

    String[] complete(String[] arguments) {
        List<ParseResult> given = parseLeniently(arguments);
        ParseResult command = given.get(given.size() - 1);
        if (given.stream().anyMatch(level -> level.isUsageHelpRequested() || level.isVersionHelpRequested())) {
            return arguments;
        }
        Map<String, Setting> file = configFile(given).map(this::read).orElse(Map.of());
        List<String> added = new ArrayList<>();
        CommandSpec typedOnly = command.commandSpec().mixins().get(AnalysisCommand.TYPED_ONLY);
        for (OptionSpec option : command.commandSpec().options()) {
            String name = option.longestName();
            if (typedOnly != null && typedOnly.findOption(name) != null) {
                continue;
            }
            if (!isSettable(option) || given.stream().anyMatch(level -> level.hasMatchedOption(name))) {
                continue;
            }
            variable(option).or(() -> Optional.ofNullable(file.get(name))).ifPresent(setting -> {
                origins.put(name, setting.origin());
                setting.values().forEach(value -> added.add(name + "=" + value));
            });
        }
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(all.contains("--") ? all.indexOf("--") : all.size(), added);
        return all.toArray(String[]::new);
    }

    /** The variable or the line of the file that gave this option its value, if one did. */
    Optional<String> originOf(@Nullable ArgSpec argument) {
        return argument instanceof OptionSpec option
                ? Optional.ofNullable(origins.get(option.longestName()))
                : Optional.empty();
    }

    /** The command and each of its subcommands that was named. Mistakes wait for the real parse. */
    private List<ParseResult> parseLeniently(String[] arguments) {
        List<CommandLine> all = withSubcommands(commands);
        all.forEach(command -> command.getCommandSpec().parser().collectErrors(true));
        try {
            List<ParseResult> levels = new ArrayList<>();
            for (ParseResult level = commands.parseArgs(arguments); level != null; level = level.subcommand()) {
                levels.add(level);
            }
            return levels;
        } finally {
            all.forEach(command -> command.getCommandSpec().parser().collectErrors(false));
        }
    }

    private Optional<Path> configFile(List<ParseResult> given) {
        return given.stream()
                .filter(level -> level.hasMatchedOption(CONFIG))
                .flatMap(level -> level.matchedOption(CONFIG).stringValues().stream())
                .findFirst()
                .or(() -> Optional.ofNullable(environment.get(variableName(CONFIG))))
                .filter(name -> !name.isEmpty())
                .map(Path::of);
    }

    private Optional<Setting> variable(OptionSpec option) {
        String name = variableName(option.longestName());
        String value = environment.getOrDefault(name, "").strip();
        if (value.isEmpty()
                || (name.endsWith("_PORT") && SERVICE_ADDRESS.matcher(value).lookingAt())) {
            return Optional.empty();
        }
        List<String> lines =
                value.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
        return Optional.of(new Setting(name, option.isMultiValue() ? lines : List.of(value)));
    }

    private Map<String, Setting> read(Path file) {
        Set<String> known = new HashSet<>();
        for (CommandLine command : withSubcommands(commands)) {
            command.getCommandSpec().options().stream()
                    .filter(OptionSources::isSettable)
                    .forEach(option -> known.add(option.longestName()));
        }
        Map<String, Setting> settings = new HashMap<>();
        List<String> lines = lines(file);
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replace("\uFEFF", "").strip();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            String origin = file + ", line " + (i + 1);
            int equals = line.indexOf('=');
            if (equals < 0) {
                // The line is not quoted, as it may hold a secret.
                throw new ParameterException(commands, origin + ": expected NAME = VALUE");
            }
            String name = line.substring(0, equals).strip();
            if (!known.contains("--" + name)) {
                throw new ParameterException(commands, origin + ": unknown setting '" + name + "'");
            }
            settings.computeIfAbsent("--" + name, option -> new Setting(origin, new ArrayList<>()))
                    .values()
                    .add(line.substring(equals + 1).strip());
        }
        return settings;
    }

    private List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException failure) {
            throw new ParameterException(commands, "cannot read the config file: " + Failures.describe(failure));
        }
    }

    private static boolean isSettable(OptionSpec option) {
        return !option.usageHelp()
                && !option.versionHelp()
                && !option.longestName().equals(CONFIG);
    }

    private static String variableName(String option) {
        return PREFIX + option.replaceFirst("^-+", "").replace('-', '_').toUpperCase(Locale.ROOT);
    }

    private static List<CommandLine> withSubcommands(CommandLine command) {
        List<CommandLine> all = new ArrayList<>(List.of(command));
        command.getSubcommands().values().forEach(subcommand -> all.addAll(withSubcommands(subcommand)));
        return all;
    }
}
