package dev.cooccur.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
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

/** {@code GET /v1/trend} as a table with a bar for each bucket. */
@Command(
        name = "trend",
        description = "Show a query's hits over time.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur trend airbag --window 4w",
            "  cooccur trend 'brak* make:volvo' --step 1d --zone Europe/Stockholm --csv"
        })
public final class TrendCommand implements Runnable {
    private static final int LONGEST_BAR = 40;

    @CommandLine.Parameters(paramLabel = "QUERY", description = "The documents to count (default: all).")
    List<String> query = new ArrayList<>();

    @Option(
            names = "--step",
            paramLabel = "LENGTH",
            description = "Such as 15m, 6h, 1d, 1w or 1mo (default: to suit the window).")
    @Nullable
    String step;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The time zone of the buckets (default: UTC).")
    @Nullable
    String zone;

    @Mixin
    WindowOptions window = new WindowOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        Answer answer = server.client()
                .get(
                        "/v1/trend",
                        window.parameters().withQuery(query).with("step", step).with("zone", zone));
        JsonNode buckets = answer.get("buckets");
        ResultTable table = output.csv ? ResultTable.of(buckets, "from", "to", "documents", "hits") : chart(buckets);
        output.print(
                answer,
                table,
                OutputOptions.hits(answer) + window.advice(answer) + " Step: "
                        + answer.get("step").asText() + ".");
    }

    private static ResultTable chart(JsonNode buckets) {
        long most = 1;
        for (JsonNode bucket : buckets) {
            most = Math.max(most, bucket.path("hits").asLong());
        }
        ResultTable table = new ResultTable("from", "documents", "hits", "");
        for (JsonNode bucket : buckets) {
            int length = (int) Math.ceil(LONGEST_BAR * bucket.path("hits").asDouble() / (double) most);
            table.add(bucket.path("from"), bucket.path("documents"), bucket.path("hits"), "▇".repeat(length));
        }
        return table;
    }
}
