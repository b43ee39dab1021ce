package dev.cooccur.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.PairStories;
import dev.cooccur.cli.output.ResultTable;
import dev.cooccur.cli.output.Terminal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code GET /v1/emerging} for a person. */
@Command(
        name = "emerging",
        description = "Show the stories that have just begun: pairs of terms that are far more common in a window"
                + " (default: 1d) than before it.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur emerging --to latest",
            "  cooccur emerging make:volvo --window 7d --baseline 12w",
            "  cooccur emerging --with airbag --to 2026-03-14 --csv"
        })
public final class EmergingCommand implements Runnable {
    @CommandLine.Parameters(paramLabel = "QUERY", description = "The documents to search (default: all).")
    List<String> query = new ArrayList<>();

    @Mixin
    WindowOptions window = new WindowOptions();

    @Mixin
    EmergingOptions settings = new EmergingOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        Parameters parameters = window.parameters().withQuery(query);
        settings.forEach(parameters::with);
        Answer answer = server.client().get("/v1/emerging", parameters);
        JsonNode stories = answer.get("stories");
        output.print(answer, PairStories.table(stories), out -> {
            for (int i = 0; i < stories.size(); i++) {
                PairStories.print((i + 1) + ". ", stories.get(i), out);
                out.println();
            }
            out.println(summary(answer));
        });
    }

    private static String summary(Answer answer) {
        long documents = answer.get("documents").asLong();
        String summary = "Stories: " + answer.get("stories").size() + " of " + ResultTable.shown(answer.get("total"))
                + ", in "
                + Terminal.count(documents, "document") + " from "
                + answer.get("from").asText() + " to "
                + answer.get("to").asText() + ", against " + ResultTable.shown(answer.get("baseline_documents"))
                + " before.";
        return Terminal.safe(summary) + (documents == 0 ? " For older documents, try --to latest." : "");
    }
}
