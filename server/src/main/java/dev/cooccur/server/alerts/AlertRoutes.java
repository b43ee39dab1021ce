package dev.cooccur.server.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.log.History;
import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.server.http.Admission;
import dev.cooccur.server.http.Json;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code /v1/alerts}: the history, as a list and as server-sent events. */
final class AlertRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(AlertRoutes.class);
    private static final String EVENT_STREAM = "text/event-stream";
    private static final Parameter<String> RULE = Parameter.text("rule", "Only this rule's alerts.");
    private static final Parameter<Integer> LIMIT =
            Parameter.integer("limit", 1, 10_000, "How many alerts.").orElse("100");

    /** Keeps proxies from closing a silent stream, and finds out that a reader has left. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(5);

    /** Each holds one of the HTTP server's threads. */
    private static final int MOST_STREAMS = 64;

    private final AlertLog log;
    private final Admission streams = new Admission("event streams", MOST_STREAMS, 0);

    record Alerts(List<AlertView> alerts) {}

    AlertRoutes(AlertLog log) {
        this.log = log;
    }

    Route history() {
        return Route.get("/v1/alerts", "The latest alerts, newest first")
                .with(RULE, LIMIT)
                .answer(Alerts.class, this::list);
    }

    Route events() {
        return Route.get("/v1/alerts/stream", "New alerts as server-sent events; Last-Event-ID resumes")
                .with(RULE)
                .handle(EVENT_STREAM, request -> streams.run(HEARTBEAT, () -> stream(request)));
    }

    private Alerts list(Request request) throws InterruptedException {
        log.catchUpWithAlerts();
        return new Alerts(log.history().latest(wanted(request), request.get(LIMIT)).stream()
                .map(entry -> AlertView.of(entry.alert()))
                .toList());
    }

    /** Returns, when the reader has left, the last offset that it was sent. */
    private long stream(Request request) throws InterruptedException {
        log.catchUpWithAlerts();
        Predicate<Alert> wanted = wanted(request);
        long sent = resumeAfter(request.context().header("Last-Event-ID"));
        // Or nginx would hold events back.
        request.context().header("X-Accel-Buffering", "no");
        try {
            OutputStream out = request.replyStream(EVENT_STREAM);
            while (true) {
                out.write(":\n\n".getBytes(UTF_8));
                out.flush();
                for (History.Entry entry : log.history().awaitAfter(sent, HEARTBEAT)) {
                    if (wanted.test(entry.alert())) {
                        out.write(("id: " + entry.alert().id() + "\ndata: ").getBytes(UTF_8));
                        out.write(Json.write(AlertView.of(entry.alert())));
                        out.write("\n\n".getBytes(UTF_8));
                    }
                    sent = entry.offset();
                }
            }
        } catch (IOException | InterruptedException ended) {
            LOG.debug("An event stream has ended", ended);
            return sent;
        }
    }

    /** A reader whose last alert has left the history has seen none of it. A new reader starts after the newest. */
    private long resumeAfter(@Nullable String id) {
        return log
                .history()
                .latest(alert -> id == null || id.isEmpty() || alert.id().equals(id), 1)
                .stream()
                .mapToLong(History.Entry::offset)
                .findFirst()
                .orElse(-1);
    }

    private static Predicate<Alert> wanted(Request request) {
        String rule = request.find(RULE).orElse(null);
        return alert -> rule == null || alert.rule().equals(rule);
    }
}
