package dev.cooccur.cli;

import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Refuses a query's {@code -word} that stands alone: the parser would read -hurricane as -h, and -war as -w ar. */
final class LooseExclusions {
    /** Not a short option with its number attached, as in -k5 or -w=7d. */
    private static final Pattern EXCLUSION = Pattern.compile("(?s)-(?!-|[kw][=\\d]).+");

    private LooseExclusions() {}

    static void check(CommandLine commands, String[] arguments) {
        CommandLine command = commands;
        for (int i = 0; i < arguments.length && !arguments[i].equals("--"); i++) {
            String argument = arguments[i];
            CommandSpec spec = command.getCommandSpec();
            OptionSpec option = spec.optionsMap().get(argument);
            if (option != null) {
                i += option.arity().min();
            } else if (takesQuery(spec) && EXCLUSION.matcher(argument).matches()) {
                throw new ParameterException(
                        command,
                        "'" + argument + "' is not an option. To exclude a word, quote the whole query, as in"
                                + " 'brake -fluid', or write NOT for the minus");
            } else {
                command = command.getSubcommands().getOrDefault(argument, command);
            }
        }
    }

    private static boolean takesQuery(CommandSpec command) {
        return command.positionalParameters().stream()
                .anyMatch(parameter -> parameter.paramLabel().equals("QUERY"));
    }
}
