package dev.cooccur.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.client.ClientException;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Alerts;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.Terminal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code GET /v1/alerts} for a person, its event stream, and an alert's status. */
@Command(
        name = "alerts",
        description = "Show the latest alerts, oldest first, and optionally each new one; or set an alert's status.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur alerts --state ongoing --status open",
            "  cooccur alerts defects --follow",
            "  cooccur alerts --follow --json",
            "  cooccur alerts --dismiss ID"
        })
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

    @Option(names = "--state", paramLabel = "STATE", description = "Only those that are ongoing, or ended.")
    @Nullable
    String state;

    @Option(
            names = "--status",
            paramLabel = "STATUS",
            description = "Only those that are open, acknowledged or dismissed.")
    @Nullable
    String status;

    @Option(names = "--acknowledge", paramLabel = "ID", description = "Mark an alert as seen to.")
    @Nullable
    String acknowledge;

    @Option(
            names = "--dismiss",
            paramLabel = "ID",
            description = "Mark it as of no interest; its story alerts no more.")
    @Nullable
    String dismiss;

    @Option(names = "--reopen", paramLabel = "ID", description = "Undo either.")
    @Nullable
    String reopen;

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
        if (acknowledge != null || dismiss != null || reopen != null) {
            setStatus(command);
        } else if (!follow) {
            Alerts.printAll(latest(limit), output, "");
        } else if (state != null || status != null) {
            throw new ParameterException(command, "--follow shows new alerts, so it takes no --state or --status");
        } else if (output.csv) {
            throw new ParameterException(command, "--follow cannot print CSV; use --json");
        } else {
            follow(command.getOut(), command.getErr());
        }
        return CommandLine.ExitCode.OK;
    }

    private void setStatus(CommandLine command) {
        List<String> ids =
                Stream.of(acknowledge, dismiss, reopen).filter(Objects::nonNull).toList();
        if (ids.size() > 1 || follow || rule != null || state != null || status != null) {
            throw new ParameterException(
                    command, "--acknowledge, --dismiss and --reopen each stand alone, with one id");
        }
        String chosen = acknowledge != null ? "acknowledged" : dismiss != null ? "dismissed" : "open";
        Answer alert = server.client()
                .call(
                        "PUT",
                        "/v1/alerts/" + Parameters.encode(ids.get(0)) + "/status",
                        new Parameters(),
                        ("{\"status\": \"" + chosen + "\"}").getBytes(UTF_8));
        output.print(alert, Alerts.table(List.of(alert.json())), out -> Alerts.print(alert.json(), out));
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
            Alerts.print(alert, out);
        }
        out.flush();
    }

    private Answer latest(int count) {
        return server.client()
                .get(
                        "/v1/alerts",
                        new Parameters()
                                .with("rule", rule)
                                .with("state", state)
                                .with("status", status)
                                .with("limit", count));
    }
}
