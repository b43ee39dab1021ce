package dev.cooccur.cli.commands;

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

/** {@code GET /v1/compare} as a table. */
@Command(
        name = "compare",
        description = "Show the terms that set some documents apart from others, or from the period before.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur compare 'rating:<=2' --against 'rating:>=4'",
            "  cooccur compare airbag --window 7d --to latest",
            "  cooccur compare --from 2026-03-01 --against-to 2026-03-01 --field make"
        })
public final class CompareCommand implements Runnable {
    @CommandLine.Parameters(paramLabel = "QUERY", description = "The documents to describe (default: all).")
    List<String> query = new ArrayList<>();

    @Option(
            names = {"--against", "--against-q"},
            paramLabel = "QUERY",
            description = "The documents to compare with (default: the same query).")
    @Nullable
    String against;

    @Option(
            names = "--against-from",
            paramLabel = "TIME",
            description = "Where their window starts (default: the same window with --against, else the one before).")
    @Nullable
    String againstFrom;

    @Option(names = "--against-to", paramLabel = "TIME", description = "Where their window ends.")
    @Nullable
    String againstTo;

    @Option(
            names = {"-k", "--limit"},
            paramLabel = "N",
            description = "How many terms (default: 10).")
    @Nullable
    Integer k;

    @Mixin
    RankedTermOptions ranked = new RankedTermOptions();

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
                .with("against_q", against)
                .with("against_from", againstFrom)
                .with("against_to", againstTo)
                .with("k", k);
        Answer answer = server.client().get("/v1/compare", ranked.addTo(parameters));
        output.print(
                answer,
                ResultTable.of(answer.get("terms"), "term", "count", "against_count", "score"),
                OutputOptions.hits(answer) + " They are compared with "
                        + Terminal.count(answer.get("against_hits").asLong(), "document")
                        + end(" from ", answer, "against_from") + end(" until ", answer, "against_to") + "."
                        + window.advice(answer));
    }

    private static String end(String preposition, Answer answer, String member) {
        return answer.get(member).isTextual() ? preposition + answer.get(member).asText() : "";
    }
}
