package dev.cooccur.cli.words;

import dev.cooccur.cli.client.ApiClient;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.ResultTable;
import dev.cooccur.cli.output.Terminal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code /v1/muted} as a command. */
@Command(
        name = "mute",
        description = "Leave terms out of rankings and stories, or list those that are.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  cooccur mute app 'net asset value'", "  cooccur mute --undo app", "  cooccur mute"})
public final class MuteCommand implements Runnable {
    @CommandLine.Parameters(paramLabel = "TERM", description = "A word, a phrase or field:value.")
    List<String> terms = new ArrayList<>();

    @Option(names = "--undo", description = "Show these terms again.")
    boolean undo;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        ApiClient client = server.client();
        for (String term : terms) {
            client.call(undo ? "DELETE" : "PUT", "/v1/muted/" + Parameters.encode(term), new Parameters(), null);
        }
        Answer answer = client.get("/v1/muted", new Parameters());
        ResultTable table = new ResultTable("term");
        answer.get("terms").forEach(table::add);
        output.print(answer, table, Terminal.count(answer.get("terms").size(), "term") + " muted.");
    }
}
