package dev.cooccur.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.client.ClientException;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.Stories;
import dev.cooccur.cli.output.Terminal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code GET /v1/alerts} for a person, and its event stream. */
@Command(
        name = "alerts",
        description = "Show the latest alerts, oldest first, and optionally each new one.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  cooccur alerts", "  cooccur alerts defects --follow", "  cooccur alerts --follow --json"})
public final class AlertsCommand implements Callable<Integer> {
    private static final String DATA = "data: ";
    private static final long RECONNECT_MILLIS = 1_000;

    /** As many as the server's history holds. */
    private static final int REMEMBERED = 10_000;

    @CommandLine.Parameters(paramLabel = "RULE", arity = "0..1", description = "Only this rule's alerts.")
    @Nullable
    String rule;

    @Option(names = "--limit", paramLabel = "N", description = "How many past alerts (default: 20).")
    int limit = 20;

    @Option(
            names = {"-f", "--follow"},
            description = "Keep showing alerts as they are raised, also across restarts of the server."
                    + " With --json, one to a line.")
    boolean follow;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Spec
    @Nullable
    CommandSpec spec;

    /** The ids that were shown, oldest first. */
    private final Set<String> shown = new LinkedHashSet<>();

    @Override
    public Integer call() throws InterruptedException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        if (!follow) {
            Stories.printAlerts(latest(limit), output, "");
        } else if (output.csv) {
            throw new ParameterException(command, "--follow cannot print CSV; use --json");
        } else {
            follow(command.getOut(), command.getErr());
        }
        return CommandLine.ExitCode.OK;
    }

    /** Ends when the output is closed. The stream opens before the history is read, so nothing falls between them. */
    private void follow(PrintWriter out, PrintWriter err) throws InterruptedException {
        boolean started = false;
        boolean connected = false;
        while (!out.checkError()) {
            try (InputStream events =
                    server.client().stream("/v1/alerts/stream", new Parameters().with("rule", rule))) {
                showMissed(latest(started ? REMEMBERED : limit).get("alerts"), out);
                started = true;
                connected = true;
                showEvents(new BufferedReader(new InputStreamReader(events, UTF_8)), out);
            } catch (ClientException refused) {
                if (!started || (refused.status() / 100 == 4 && refused.status() != 429)) {
                    throw refused;
                }
            } catch (IOException broken) {
                // Reported below, like a stream that the server ends.
            }
            if (connected && !out.checkError()) {
                err.println("The connection was lost; trying again.");
                err.flush();
                connected = false;
            }
            Thread.sleep(RECONNECT_MILLIS);
        }
    }

    private void showMissed(JsonNode newestFirst, PrintWriter out) {
        int missed = 0;
        while (missed < newestFirst.size()
                && !shown.contains(newestFirst.get(missed).path("id").asText())) {
            missed++;
        }
        for (int i = missed - 1; i >= 0; i--) {
            show(newestFirst.get(i), out);
        }
    }

    private void showEvents(BufferedReader events, PrintWriter out) throws IOException {
        for (String line = events.readLine(); line != null && !out.checkError(); line = events.readLine()) {
            if (line.startsWith(DATA)) {
                show(Answer.parse(line.substring(DATA.length())).json(), out);
            }
        }
    }

    private void show(JsonNode alert, PrintWriter out) {
        if (!shown.add(alert.path("id").asText())) {
            return;
        }
        if (shown.size() > REMEMBERED) {
            shown.remove(shown.iterator().next());
        }
        if (output.isJson()) {
            out.println(Terminal.safeJson(alert.toString()));
        } else {
            Stories.printAlert(alert, out);
        }
        out.flush();
    }

    private Answer latest(int count) {
        return server.client()
                .get("/v1/alerts", new Parameters().with("rule", rule).with("limit", count));
    }
}
