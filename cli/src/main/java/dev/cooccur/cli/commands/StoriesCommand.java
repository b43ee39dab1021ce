package dev.cooccur.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.client.ApiClient;
import dev.cooccur.cli.client.ClientException;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.ResultTable;
import dev.cooccur.cli.output.Stories;
import dev.cooccur.index.Deadline;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code GET /v1/stories} for a person. */
@Command(
        name = "stories",
        description = "Show what happened: one story for each event, strongest first.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur stories",
            "  cooccur stories make:volvo --window 4w --to latest",
            "  cooccur stories --copies --sensitivity high --csv"
        })
public final class StoriesCommand implements Callable<Integer> {
    private static final int AFTER_LOAD = 5;
    private static final Duration BETWEEN_REMARKS = Duration.ofSeconds(5);

    /** A server that gives the same reason for this long is not getting anywhere. */
    private static final Duration STALLED = Duration.ofMinutes(2);

    @CommandLine.Parameters(paramLabel = "QUERY", description = "The documents to search (default: all).")
    List<String> query = new ArrayList<>();

    @Option(
            names = {"-n", "--limit"},
            paramLabel = "N",
            description = "How many stories (default: 20).")
    @Nullable
    Integer limit;

    @Option(names = "--sensitivity", paramLabel = "LEVEL", description = "low, normal (the default) or high.")
    @Nullable
    String sensitivity;

    @Option(names = "--copies", description = "Admit one text that is sent many times, as logs need.")
    boolean copies;

    @Option(names = "--exclude", paramLabel = "TERM", description = "Leave this term out; repeatable.")
    List<String> exclude = new ArrayList<>();

    @Mixin
    WindowOptions window = new WindowOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        Parameters parameters = window.parameters()
                .withQuery(query)
                .with("limit", limit)
                .with("sensitivity", sensitivity)
                .with("copies", copies)
                .with("exclude", exclude);
        Answer answer = await(
                server.client(),
                "/v1/stories",
                parameters,
                Objects.requireNonNull(spec).commandLine().getErr());
        JsonNode stories = answer.get("stories");
        output.print(answer, Stories.table(stories), out -> {
            for (int i = 0; i < stories.size(); i++) {
                Stories.print(i + 1, stories.get(i), out);
            }
            out.println(
                    stories.isEmpty()
                            ? advice()
                            : "Stories: " + stories.size() + " of " + ResultTable.shown(answer.get("total")) + ".");
        });
        return ExitCode.OK;
    }

    /** Prints the few strongest stories of a server that has just loaded files; nothing if it has none. */
    public static void printStrongest(ApiClient client, PrintWriter out, PrintWriter err) throws InterruptedException {
        try {
            Answer answer = await(client, "/v1/stories", new Parameters().with("limit", AFTER_LOAD), err);
            if (!answer.get("stories").isEmpty()) {
                out.println("The strongest stories, of " + ResultTable.shown(answer.get("total"))
                        + " (`cooccur stories` has more):");
                answer.get("stories").forEach(story -> Stories.printBriefly(story, out));
                out.flush();
            }
        } catch (ClientException failure) {
            if (!Thread.currentThread().isInterrupted()) {
                err.println("cooccur: could not look for stories: " + failure.getMessage());
            }
        }
    }

    /** Asks again for as long as the server says that it is at work. */
    static Answer await(ApiClient client, String path, Parameters parameters, PrintWriter err)
            throws InterruptedException {
        Deadline stalled = Deadline.after(STALLED);
        Deadline remark = Deadline.after(Duration.ZERO);
        for (String reason = ""; ; ) {
            try {
                return client.get(path, parameters);
            } catch (ClientException refusal) {
                String message = String.valueOf(refusal.getMessage());
                stalled = message.equals(reason) ? stalled : Deadline.after(STALLED);
                reason = message;
                if (refusal.retryAfter().isEmpty() || stalled.hasPassed()) {
                    throw refusal;
                }
                if (remark.hasPassed()) {
                    err.println("Waiting for the server: " + reason);
                    err.flush();
                    remark = Deadline.after(BETWEEN_REMARKS);
                }
                Thread.sleep(refusal.retryAfter().get().toMillis());
            }
        }
    }

    private String advice() {
        List<String> options = new ArrayList<>();
        if (window.endsNow()) {
            options.add("--to latest for older documents");
        }
        if (!"high".equalsIgnoreCase(sensitivity)) {
            options.add("--sensitivity high for smaller stories");
        }
        if (!copies) {
            options.add("--copies for logs");
        }
        return "No stories." + (options.isEmpty() ? "" : " Try " + String.join(", or ", options) + ".");
    }
}
