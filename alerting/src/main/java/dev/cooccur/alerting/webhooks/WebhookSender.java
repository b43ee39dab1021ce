package dev.cooccur.alerting.webhooks;

import dev.cooccur.alerting.log.AlertHistory;
import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.log.Feed;
import dev.cooccur.alerting.log.FeedReader;
import dev.cooccur.alerting.log.TrackedAlert;
import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.alerting.view.AlertView;
import dev.cooccur.common.Worker;
import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertStatus;
import dev.cooccur.serdes.Delivery;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers one feed to one destination while this instance owns the rules. The feed's topic is its queue, and its place
 * there is saved after each attempt: a crash in between repeats a delivery, and never loses one.
 */
final class WebhookSender implements Worker.Task {
    private static final Logger LOG = LoggerFactory.getLogger(WebhookSender.class);
    private static final Duration TICK = Duration.ofMillis(200);

    private final Feed feed;
    private final Destination destination;
    private final String pageUrl;
    private final AlertLog log;
    private final AlertTopology topology;
    private final WebhookClient client;
    private final Function<WebhookClient.Result, Counter> attempts;
    private @Nullable Session session;
    private boolean unsaved;

    /** The state of one assignment of the rules to this instance. */
    private record Session(long assignment, Outbox outbox, FeedReader reader) {}

    WebhookSender(
            Feed feed,
            Destination destination,
            String pageUrl,
            AlertLog log,
            AlertTopology topology,
            MeterRegistry metrics) {
        this.feed = feed;
        this.destination = destination;
        this.pageUrl = pageUrl;
        this.log = log;
        this.topology = topology;
        this.client = new WebhookClient(destination, WebhookClient.TIMEOUT);
        this.attempts = result -> Counter.builder("cooccur.webhook.attempts")
                .description("Attempts to deliver an alert, or word of its end")
                .tags("destination", destination.name(), "result", AlertView.nameOf(result))
                .register(metrics);
        // A counter that starts at its first failure would hide that failure from a rate.
        Stream.of(WebhookClient.Result.values())
                .forEach(result -> attempts.apply(result).increment(0));
    }

    @Override
    public void step() throws InterruptedException {
        Session current = currentSession();
        if (current == null) {
            Thread.sleep(TICK.toMillis());
            return;
        }
        Outbox outbox = current.outbox();
        Optional<AlertHistory.Entry> due = outbox.due(System.currentTimeMillis());
        if (due.isPresent() && feed == Feed.ENDS && owesAlertOf(due.get())) {
            outbox.postpone(due.get(), System.currentTimeMillis());
            unsaved = true;
        } else if (due.isPresent()) {
            attempt(outbox, due.get());
        }
        // Among many refused alerts one is always due, which must not keep new ones from being read.
        if (due.isEmpty() || outbox.wasRefusedAgain(due.get())) {
            read(current);
        }
        if (unsaved) {
            log.saveDelivery(feed, destination.name(), outbox.progress());
            unsaved = false;
        }
    }

    @Override
    public void finish() {
        Session ending = session;
        session = null;
        unsaved = false;
        if (ending != null) {
            ending.reader().close();
        }
    }

    private @Nullable Session currentSession() throws InterruptedException {
        long assignment = topology.assignment();
        if (session != null && session.assignment() != assignment) {
            finish();
        }
        if (session == null && assignment != 0) {
            log.catchUpWithProgress();
            Outbox outbox = new Outbox(destination.name(), log.delivery(feed, destination.name()));
            session = new Session(assignment, outbox, log.read(feed, destination.name(), outbox.start()));
        }
        return session;
    }

    private static void read(Session current) throws InterruptedException {
        if (current.outbox().isFull()) {
            Thread.sleep(TICK.toMillis());
        } else {
            current.reader().poll(TICK).forEach(current.outbox()::offer);
        }
    }

    /** Word of an end must not overtake its alert. */
    private boolean owesAlertOf(AlertHistory.Entry end) throws InterruptedException {
        log.catchUpWithAlerts();
        Delivery alerts = log.delivery(Feed.ALERTS, destination.name());
        return log.history()
                .find(end.alert().id())
                .map(raised -> alerts.owes(raised.offset()))
                // An alert that has left the history may be any of those that are owed.
                .orElse(!alerts.pending().isEmpty());
    }

    private void attempt(Outbox outbox, AlertHistory.Entry entry) {
        String key = entry.alert().id() + (feed == Feed.ENDS ? "-ended" : "");
        // A retry must have the same body as the first attempt, so an alert goes out as it was raised.
        TrackedAlert alert = feed == Feed.ENDS
                ? new TrackedAlert(
                        entry.alert(),
                        AlertState.ENDED,
                        log.history().current(entry).status())
                : new TrackedAlert(entry.alert(), AlertState.ONGOING, AlertStatus.OPEN);
        WebhookClient.Outcome outcome =
                client.post(key, destination.format().write(Message.of(alert, pageUrl), System.currentTimeMillis()));
        attempts.apply(outcome.result()).increment();
        if (outcome.result() != WebhookClient.Result.DELIVERED
                && !outcome.error().equals(outbox.progress().error())) {
            LOG.warn("Webhook {} did not take alert {}: {}", destination.name(), key, outcome.error());
        }
        outbox.settle(entry, outcome, System.currentTimeMillis());
        unsaved = true;
    }
}
