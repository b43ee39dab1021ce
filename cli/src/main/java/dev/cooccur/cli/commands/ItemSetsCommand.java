package dev.cooccur.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.ResultTable;
import dev.cooccur.cli.output.Terminal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code GET /v1/itemsets} as a table. */
@Command(
        name = "itemsets",
        description = "Show sets of terms that often appear together.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur itemsets airbag --closed",
            "  cooccur itemsets --window 7d --min-count 20 --min-size 3 --csv"
        })
public final class ItemSetsCommand implements Runnable {
    @CommandLine.Parameters(paramLabel = "QUERY", description = "The documents to search (default: all).")
    List<String> query = new ArrayList<>();

    @Option(
            names = "--min-count",
            paramLabel = "N",
            description = "The fewest hits that hold a set (default: 1%% or more).")
    @Nullable
    Integer minCount;

    @Option(names = "--min-size", paramLabel = "N", description = "The fewest terms in a set (default: 2).")
    @Nullable
    Integer minSize;

    @Option(names = "--max-size", paramLabel = "N", description = "The most terms in a set.")
    @Nullable
    Integer maxSize;

    @Option(names = "--closed", description = "Leave out a set if a larger one has the same count.")
    boolean closed;

    @Option(
            names = {"-k", "--limit"},
            paramLabel = "N",
            description = "How many sets (default: 100).")
    @Nullable
    Integer limit;

    @Option(names = "--explain", description = "Say what the filters skipped.")
    boolean explain;

    @Mixin
    WindowOptions window = new WindowOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        Parameters parameters = window.parameters()
                .withQuery(query)
                .with("min_count", minCount)
                .with("min_size", minSize)
                .with("max_size", maxSize)
                .with("closed", closed)
                .with("limit", limit)
                .with("explain", explain);
        Answer answer = server.client().get("/v1/itemsets", parameters);
        String summary = OutputOptions.hits(answer) + window.advice(answer) + " Found "
                + Terminal.count(answer.get("total").asLong(), "set") + " with a count of at least "
                + ResultTable.shown(answer.get("min_count")) + ".";
        output.print(
                answer,
                ResultTable.of(answer.get("itemsets"), "count", "terms"),
                summary + (explain ? explanation(answer.get("explain")) : ""));
    }

    private static String explanation(JsonNode explain) {
        return " Filters skipped " + ResultTable.shown(explain.path("skipped")) + " intersections with "
                + ResultTable.shown(explain.path("bounded")) + " bounds; "
                + ResultTable.shown(explain.path("intersected"))
                + " were counted.";
    }
}
