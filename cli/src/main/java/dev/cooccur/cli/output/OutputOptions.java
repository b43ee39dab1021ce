package dev.cooccur.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The mixin that prints an answer as a table, as JSON or as CSV. Remarks go to standard error, so pipes stay clean. */
public final class OutputOptions {
    @Option(names = "--json", description = "Print the server's answer as JSON.")
    boolean json;

    @Option(names = "--csv", description = "Print the table as CSV.")
    public boolean csv;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** Prints the table and, below it, a summary such as "12 of 1,000 documents match". */
    public void print(Answer answer, ResultTable table, String summary) {
        print(answer, table, out -> {
            table.print(out);
            out.flush();
            commandLine().getErr().println(Terminal.safe(summary));
        });
    }

    /** For a command whose output for people is more than one table; {@code table} is then only its CSV. */
    public void print(Answer answer, ResultTable table, Consumer<PrintWriter> forPeople) {
        if (json && csv) {
            throw new ParameterException(commandLine(), "give only one of --json and --csv");
        }
        PrintWriter out = commandLine().getOut();
        if (json) {
            out.println(Terminal.safeJson(answer.text().strip()));
        } else if (csv) {
            table.printCsv(out);
        } else {
            forPeople.accept(out);
        }
        out.flush();
        for (JsonNode warning : answer.get("warnings")) {
            commandLine().getErr().println("Warning: " + Terminal.safe(warning.asText()));
        }
        if (!answer.get("missing_shards").isEmpty()) {
            commandLine()
                    .getErr()
                    .println(
                            "Incomplete: these shards are missing: " + ResultTable.shown(answer.get("missing_shards")));
        }
    }

    public boolean isJson() {
        return json;
    }

    /** The usual summary of an answer with {@code hits} and {@code documents}, and its lag if there is any. */
    public static String hits(Answer answer) {
        long lag = answer.get("lag").asLong();
        return ResultTable.shown(answer.get("hits")) + " of "
                + Terminal.count(answer.get("documents").asLong(), "document") + " in the window match"
                + (lag == 0 ? "." : "; " + Terminal.count(lag, "record") + " not indexed yet.");
    }

    private CommandLine commandLine() {
        return Objects.requireNonNull(command).commandLine();
    }
}
