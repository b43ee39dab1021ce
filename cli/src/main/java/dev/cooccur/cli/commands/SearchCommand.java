package dev.cooccur.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.ResultTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code GET /v1/documents} as a table. */
@Command(
        name = "search",
        description = "Show the documents that match a query, newest first.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  cooccur search airbag light --window 7d", "  cooccur search '\"air bag\" make:volvo' -k 1000 --csv"
        })
public final class SearchCommand implements Runnable {
    @CommandLine.Parameters(paramLabel = "QUERY", description = "The documents to show (default: all).")
    List<String> query = new ArrayList<>();

    @Option(
            names = {"-k", "--limit"},
            paramLabel = "N",
            description = "How many documents (default: 20).")
    @Nullable
    Integer limit;

    @Option(names = "--sort", paramLabel = "ORDER", description = "Which come first: newest (default) or oldest.")
    @Nullable
    String sort;

    @Option(names = "--after", paramLabel = "CURSOR", description = "Go on from where an earlier page ended.")
    @Nullable
    String after;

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
                        "/v1/documents",
                        window.parameters()
                                .withQuery(query)
                                .with("limit", limit)
                                .with("sort", sort)
                                .with("after", after));
        ResultTable table = output.csv
                ? new ResultTable("id", "time", "text", "terms", "fields")
                : new ResultTable("time", "id", "text");
        for (JsonNode document : answer.get("results")) {
            JsonNode text = document.path("text");
            List<String> terms = new ArrayList<>();
            document.path("terms").forEach(term -> terms.add(term.asText()));
            if (output.csv) {
                table.add(
                        document.path("id"),
                        document.path("time"),
                        text,
                        document.path("terms"),
                        String.join(", ", fields(document)));
            } else {
                terms.addAll(fields(document));
                table.add(
                        document.path("time"), document.path("id"), text.isTextual() ? text : String.join(", ", terms));
            }
        }
        String next = answer.get("next").isTextual()
                ? " Next page: --after " + answer.get("next").asText()
                : "";
        output.print(answer, table, OutputOptions.hits(answer) + window.advice(answer) + next);
    }

    /** Each as {@code make:Volvo}. A field holds one value or a list. */
    private static List<String> fields(JsonNode document) {
        List<String> fields = new ArrayList<>();
        for (Map.Entry<String, JsonNode> field : document.path("fields").properties()) {
            Iterable<JsonNode> values = field.getValue().isArray() ? field.getValue() : List.of(field.getValue());
            values.forEach(value -> fields.add(field.getKey() + ":" + value.asText()));
        }
        return fields;
    }
}
