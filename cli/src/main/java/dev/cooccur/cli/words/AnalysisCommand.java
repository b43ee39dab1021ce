package dev.cooccur.cli.words;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.cooccur.cli.client.ApiClient;
import dev.cooccur.cli.client.ClientException;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.ResultTable;
import dev.cooccur.cli.output.Terminal;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.analysis.AnalysisOptions;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code GET} and {@code PUT /v1/analysis} as a command. */
@Command(
        name = "analysis",
        description = "Show how text becomes terms, or change that and analyse the stored text anew.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur analysis",
            "  cooccur analysis --stem --synonyms synonyms.txt",
            "  cooccur analysis --analysis 2 --language de,en"
        })
public final class AnalysisCommand implements Callable<Integer> {
    /**
     * Names the mixin whose options only the command line may give. Variables and config files hold the same names for
     * {@code serve}, and would turn a look at the settings into a change.
     */
    public static final String TYPED_ONLY = "change";

    private static final String PATH = "/v1/analysis";
    private static final long POLL_MILLIS = 250;
    private static final Duration REPORT_PAUSE = Duration.ofSeconds(5);

    @Mixin(name = TYPED_ONLY)
    WordOptions change = new WordOptions();

    @Option(names = "--no-wait", description = "Return at once, while the server goes on analysing.")
    boolean noWait;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Spec
    @Nullable
    CommandSpec command;

    @Override
    public Integer call() throws IOException, InterruptedException {
        ApiClient client = server.client();
        AnalysisOptions options = change.read();
        Answer answer;
        if (options.equals(AnalysisOptions.NONE)) {
            answer = client.get(PATH, new Parameters());
        } else {
            byte[] body = new ObjectMapper()
                    .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .writeValueAsBytes(options);
            answer = client.call("PUT", PATH, new Parameters(), body);
            answer = noWait ? answer : follow(client, answer);
        }
        ResultTable table = new ResultTable("setting", "value");
        for (String key : List.of("version", "language", "stem", "fold_accents", "phrases")) {
            table.add(key, answer.get(key).asText());
        }
        table.add("stop_words", join(answer.get("stop_words")));
        answer.get("synonyms").forEach(group -> table.add("synonyms", join(group)));
        output.print(answer, table, summary(answer));
        return 0;
    }

    private Answer follow(ApiClient client, Answer first) throws InterruptedException {
        Answer answer = first;
        Deadline nextReport = Deadline.after(Duration.ZERO);
        while (answer.get("progress").isObject()) {
            if (nextReport.hasPassed()) {
                Objects.requireNonNull(command).commandLine().getErr().println(summary(answer));
                nextReport = Deadline.after(REPORT_PAUSE);
            }
            Thread.sleep(POLL_MILLIS);
            try {
                answer = client.get(PATH, new Parameters());
            } catch (ClientException failure) {
                if (failure.status() != HttpURLConnection.HTTP_UNAVAILABLE) {
                    throw failure;
                }
            }
        }
        return answer;
    }

    private static String summary(Answer answer) {
        JsonNode progress = answer.get("progress");
        if (progress.isObject()) {
            return "Analysing the stored text anew: " + ResultTable.shown(progress.path("done")) + " of "
                    + Terminal.count(progress.path("total").asLong(), "document") + " done.";
        }
        return answer.get("hint").path("message").asText("All stored text is analysed with these settings.");
    }

    private static String join(JsonNode words) {
        return words.valueStream().map(JsonNode::asText).collect(Collectors.joining(", "));
    }
}
