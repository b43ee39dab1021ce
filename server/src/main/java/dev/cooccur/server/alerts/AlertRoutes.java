package dev.cooccur.server.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.alerting.log.AlertHistory;
import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.log.TrackedAlert;
import dev.cooccur.alerting.view.AlertView;
import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertStatus;
import dev.cooccur.server.http.Admission;
import dev.cooccur.server.http.Arguments;
import dev.cooccur.server.http.Json;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code /v1/alerts}: the history as a list and as server-sent events, and each alert's status. */
final class AlertRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(AlertRoutes.class);
    private static final String ALERT = "/v1/alerts/{id}";
    private static final String EVENT_STREAM = "text/event-stream";
    private static final Parameter<String> RULE = Parameter.text("rule", "Only this rule's alerts.");
    private static final Parameter<AlertState> STATE =
            Parameter.choice("state", AlertState.class, "Only the alerts in this state.");
    private static final Parameter<AlertStatus> STATUS =
            Parameter.choice("status", AlertStatus.class, "Only the alerts with this status.");
    private static final Parameter<Integer> LIMIT =
            Parameter.integer("limit", 1, 10_000, "How many alerts.").orElse("100");

    /** The event id of a stream that has passed no alert. Like any id that is not in the history, it replays all. */
    private static final String START = "start";

    /** Keeps proxies from closing a silent stream, and finds out that a reader has left. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(5);

    /** Each holds one of the HTTP server's threads. */
    private static final int MOST_STREAMS = 64;

    private final AlertLog log;
    private final AlertHistory history;
    private final Admission streams = new Admission("event streams", MOST_STREAMS, 0);

    record Alerts(List<AlertView> alerts) {}

    record NewStatus(@Nullable String status) {}

    AlertRoutes(AlertLog log) {
        this.log = log;
        this.history = log.history();
    }

    /** Those that answer at once. */
    List<Route> routes() {
        return List.of(
                Route.get("/v1/alerts", "The latest alerts, newest first")
                        .with(RULE, STATE, STATUS, LIMIT)
                        .answer(Alerts.class, this::list),
                Route.get(ALERT, "An alert")
                        .answer(AlertView.class, request -> AlertView.of(history.current(named(request)))),
                Route.put(ALERT + "/status", "Mark an alert as open, acknowledged or dismissed")
                        .takes(NewStatus.class)
                        .answer(AlertView.class, this::setStatus));
    }

    Route events() {
        return Route.get("/v1/alerts/stream", "New alerts as server-sent events; Last-Event-ID resumes")
                .with(RULE)
                .handle(EVENT_STREAM, request -> streams.run(HEARTBEAT, () -> stream(request)));
    }

    private Alerts list(Request request) throws InterruptedException {
        log.catchUpWithAlerts();
        Predicate<TrackedAlert> wanted = only(
                        request, RULE, tracked -> tracked.alert().rule())
                .and(only(request, STATE, TrackedAlert::state))
                .and(only(request, STATUS, TrackedAlert::status));
        return new Alerts(history.latest(wanted, request.get(LIMIT)).stream()
                .map(AlertView::of)
                .toList());
    }

    private AlertHistory.Entry named(Request request) throws InterruptedException {
        log.catchUpWithAlerts();
        String id = request.path("id");
        return history.find(id)
                .orElseThrow(() -> ProblemException.notFound("there is no alert '" + id + "' in the history"));
    }

    private AlertView setStatus(Request request) throws InterruptedException {
        String given = request.body(NewStatus.class).status();
        if (given == null) {
            throw ProblemException.badRequest("the body needs a status: open, acknowledged or dismissed");
        }
        AlertStatus status = new Arguments(List.of(STATUS), Map.of(STATUS.name(), List.of(given))).get(STATUS);
        AlertHistory.Entry entry = named(request);
        log.setStatus(entry.alert().id(), status);
        return AlertView.of(history.current(entry));
    }

    /**
     * Returns, when the reader has left, the last offset that it passed. The stream begins with the id of its starting
     * point, in an event without data: a browser remembers that id, and so misses nothing if it has to reconnect before
     * the first alert.
     */
    private long stream(Request request) throws InterruptedException {
        log.catchUpWithAlerts();
        Predicate<TrackedAlert> wanted =
                only(request, RULE, tracked -> tracked.alert().rule());
        String resumed = request.context().header("Last-Event-ID");
        Optional<AlertHistory.Entry> start =
                resumed == null || resumed.isEmpty() ? history.newest() : history.find(resumed);
        long passed = start.map(AlertHistory.Entry::offset).orElse(-1L);
        // Or nginx would hold events back.
        request.context().header("X-Accel-Buffering", "no");
        try {
            OutputStream out = request.replyStream(EVENT_STREAM);
            out.write(("id: " + start.map(entry -> entry.alert().id()).orElse(START) + "\n\n").getBytes(UTF_8));
            while (true) {
                out.write(":\n\n".getBytes(UTF_8));
                out.flush();
                for (AlertHistory.Entry entry : history.awaitAfter(passed, HEARTBEAT)) {
                    TrackedAlert alert = history.current(entry);
                    if (wanted.test(alert)) {
                        out.write(("id: " + entry.alert().id() + "\ndata: ").getBytes(UTF_8));
                        out.write(Json.write(AlertView.of(alert)));
                        out.write("\n\n".getBytes(UTF_8));
                    }
                    passed = entry.offset();
                }
            }
        } catch (IOException | InterruptedException ended) {
            LOG.debug("An event stream has ended", ended);
            return passed;
        }
    }

    /** Passes the alerts whose property equals the parameter, or all if the request does not give it. */
    private static <T> Predicate<TrackedAlert> only(
            Request request, Parameter<T> parameter, Function<TrackedAlert, T> property) {
        Optional<T> wanted = request.find(parameter);
        return alert -> wanted.isEmpty() || wanted.get().equals(property.apply(alert));
    }
}
