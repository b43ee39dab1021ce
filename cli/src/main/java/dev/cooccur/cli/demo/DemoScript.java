package dev.cooccur.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.client.ApiClient;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.output.Alerts;
import dev.cooccur.cli.output.Terminal;
import dev.cooccur.index.Document;
import dev.cooccur.server.Server;
import dev.cooccur.server.api.Ingest;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What happens in the demo: the history, a rule, a live stream, and in it a defect. It prints the rule's alerts. */
final class DemoScript {
    private static final String RULE = "{\"kind\": \"stories\"}";

    private static final long TICK_MILLIS = 500;
    private static final long QUIET_TICKS = 6;

    /** The defect takes every tick for half a minute, and then fewer and fewer. */
    private static final long PEAK_TICKS = 60;

    private final Complaints complaints = new Complaints();
    private final Set<String> printed = new HashSet<>();
    private final Server server;
    private final ApiClient api;
    private final PrintWriter out;

    DemoScript(Server server, ApiClient api, PrintWriter out) {
        this.server = server;
        this.api = api;
        this.out = out;
    }

    /** Runs until it is interrupted or the server stops. */
    void play() throws InterruptedException {
        if (!server.awaitReady()) {
            return;
        }
        Ingest.Sender sender = server.ingest().newSender();
        List<Document> history = complaints.history(System.currentTimeMillis());
        for (Document document : history) {
            sender.send(document);
        }
        sender.flush();
        sender.awaitVisible();
        // Made after the history, so that it alerts only on what breaks now.
        api.call("PUT", "/v1/rules/defects", new Parameters(), RULE.getBytes(UTF_8));
        out.println("Indexed " + Terminal.count(history.size(), "generated complaint") + " of the last "
                + Complaints.HISTORY.toDays() + " days, about invented vehicles. More are arriving.");
        out.println("The rule 'defects' raises an alert for each new story, with nothing to tune.");
        out.println();
        out.println("Ready at " + server.url() + " (Ctrl-C stops it and deletes its data)");
        out.println("Or, in another terminal: cooccur top brake --by llr --url " + server.url());
        out.println();
        for (long tick = 0; !server.stopped().isDone(); tick++) {
            long now = System.currentTimeMillis();
            if (tick % 2 == 0) {
                sender.send(complaints.everyday(now));
            }
            if (tick >= QUIET_TICKS && tick % (1 + tick / PEAK_TICKS) == 0) {
                sender.send(complaints.breaking(now));
            }
            sender.flush();
            Thread.sleep(TICK_MILLIS);
            printNewAlerts();
        }
    }

    private void printNewAlerts() {
        for (JsonNode alert : api.get("/v1/alerts", new Parameters()).get("alerts")) {
            if (printed.add(alert.path("id").asText())) {
                out.print("ALERT  ");
                Alerts.print(alert, out);
                out.println("See it at " + server.url() + "/#alerts");
            }
        }
    }
}
