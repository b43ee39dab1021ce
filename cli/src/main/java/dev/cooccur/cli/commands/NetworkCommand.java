package dev.cooccur.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.ResultTable;
import dev.cooccur.cli.output.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code GET /v1/network}: its communities for people, its links as CSV, or all of it as GraphML. */
@Command(
        name = "network",
        description = "Show the top terms of a query in groups that appear together.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur network airbag --by llr",
            "  cooccur network airbag --csv",
            "  cooccur network -k 200 --max-links 600 --graphml > terms.graphml"
        })
public final class NetworkCommand implements Callable<Integer> {
    @CommandLine.Parameters(paramLabel = "QUERY", description = "The documents to count in (default: all).")
    List<String> query = new ArrayList<>();

    @Option(
            names = {"-k", "--limit"},
            paramLabel = "N",
            description = "How many terms (default: 50).")
    @Nullable
    Integer k;

    @Option(names = "--max-links", paramLabel = "N", description = "How many of their pairs (default: 150).")
    @Nullable
    Integer maxLinks;

    @Option(
            names = "--by",
            paramLabel = "MEASURE",
            description = "Choose the terms as `top --by` does (default: count).")
    @Nullable
    String by;

    @Mixin
    RankedTermOptions ranked = new RankedTermOptions();

    @Mixin
    WindowOptions window = new WindowOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(names = "--graphml", description = "Print the network as GraphML, for Gephi.")
    boolean graphMl;

    @Mixin
    ServerOptions server = new ServerOptions();

    @Spec
    @Nullable
    CommandSpec command;

    @Override
    public Integer call() throws IOException {
        Parameters parameters = ranked.addTo(window.parameters()
                .withQuery(query)
                .with("k", k)
                .with("max_links", maxLinks)
                .with("by", by));
        CommandLine commandLine = Objects.requireNonNull(command).commandLine();
        if (graphMl) {
            printGraphMl(parameters, commandLine);
            return 0;
        }
        Answer answer = server.client().get("/v1/network", parameters);
        output.print(answer, ResultTable.of(answer.get("links"), "a", "b", "count", "jaccard"), out -> {
            printGroups(answer, out);
            commandLine
                    .getErr()
                    .println(OutputOptions.hits(answer) + window.advice(answer) + " --csv lists the "
                            + Terminal.count(answer.get("links").size(), "link") + ".");
        });
        return 0;
    }

    private void printGraphMl(Parameters parameters, CommandLine commandLine) throws IOException {
        if (commandLine.getParseResult().hasMatchedOption("--csv") || output.isJson()) {
            throw new ParameterException(commandLine, "give only one of --graphml, --json and --csv");
        }
        try (InputStream file = server.client().stream("/v1/network", parameters.with("format", "graphml"))) {
            new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .forEach(line -> commandLine.getOut().println(Terminal.safe(line)));
        }
        commandLine.getOut().flush();
    }

    private static void printGroups(Answer answer, PrintWriter out) {
        Map<Integer, List<String>> groups = new TreeMap<>();
        for (JsonNode node : answer.get("nodes")) {
            groups.computeIfAbsent(node.path("group").asInt(), group -> new ArrayList<>())
                    .add(node.path("term").asText() + " (" + ResultTable.shown(node.path("count")) + ")");
        }
        groups.forEach((group, terms) -> out.println(group + ": " + Terminal.safe(String.join(", ", terms))));
        out.flush();
    }
}
