package dev.cooccur.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.ResultTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code GET /v1/top} as a table. */
@Command(
        name = "top",
        description = "Show the terms that appear most with a query.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur top airbag --window 7d",
            "  cooccur top 'airbag OR seatbelt -recall' --by llr -k 20",
            "  cooccur top 'brak*' --field make --window 4w --to latest --csv"
        })
public final class TopCommand implements Runnable {
    @CommandLine.Parameters(paramLabel = "QUERY", description = "The documents to count in (default: all).")
    List<String> query = new ArrayList<>();

    @Option(
            names = {"-k", "--limit"},
            paramLabel = "N",
            description = "How many terms (default: 10).")
    @Nullable
    Integer k;

    @Option(
            names = "--by",
            paramLabel = "MEASURE",
            description = "count (default), pmi, npmi, jaccard, ngd, llr, chi2 or jlh.")
    @Nullable
    String by;

    @Mixin
    RankedTermOptions ranked = new RankedTermOptions();

    @Option(names = "--plan", paramLabel = "PLAN", description = "Force a way of counting: forward, filter or matrix.")
    @Nullable
    String plan;

    @Option(names = "--explain", description = "Say how the terms were counted.")
    boolean explain;

    @Mixin
    WindowOptions window = new WindowOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        Parameters parameters = ranked.addTo(
                        window.parameters().withQuery(query).with("k", k).with("by", by))
                .with("plan", plan)
                .with("explain", explain);
        Answer answer = server.client().get("/v1/top", parameters);
        ResultTable table = by == null || by.equals("count")
                ? ResultTable.of(answer.get("terms"), "term", "count", "frequency")
                : ResultTable.of(answer.get("terms"), "term", "count", "frequency", "score");
        output.print(
                answer,
                table,
                OutputOptions.hits(answer)
                        + window.advice(answer)
                        + (explain ? explanation(answer.get("explain")) : ""));
    }

    private static String explanation(JsonNode explain) {
        return " Plan: " + explain.path("plan").asText() + "; bounded " + ResultTable.shown(explain.path("bounded"))
                + ", skipped " + ResultTable.shown(explain.path("skipped")) + ", matrix reads "
                + ResultTable.shown(explain.path("matrix_reads")) + ".";
    }
}
