package dev.cooccur.server.webhooks;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.log.AlertReader;
import dev.cooccur.alerting.log.History;
import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.common.Worker;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers to one destination while this instance owns the rules. {@code NAME-alerts} is its queue, and its place there
 * is saved after each attempt: a crash in between repeats a delivery, and never loses one.
 */
final class Courier implements Worker.Task {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration TICK = Duration.ofMillis(200);

    private final String name;
    private final AlertLog log;
    private final AlertTopology topology;
    private final Poster poster;
    private final Function<Poster.Result, Counter> attempts;
    private @Nullable Shift shift;
    private boolean unsaved;

    /** The state of one tenure. */
    private record Shift(long tenure, Outbox outbox, AlertReader reader) {}

    Courier(Destination destination, AlertLog log, AlertTopology topology, MeterRegistry metrics) {
        this.name = destination.name();
        this.log = log;
        this.topology = topology;
        this.poster = new Poster(destination, TIMEOUT);
        this.attempts = result -> Counter.builder("cooccur.webhook.attempts")
                .description("Attempts to deliver an alert")
                .tags("destination", name, "result", result.name().toLowerCase(Locale.ROOT))
                .register(metrics);
        // A counter that starts at its first failure would hide that failure from a rate.
        Stream.of(Poster.Result.values())
                .forEach(result -> attempts.apply(result).increment(0));
    }

    @Override
    public void step() throws InterruptedException {
        Shift current = currentShift();
        if (current == null) {
            Thread.sleep(TICK.toMillis());
            return;
        }
        Outbox outbox = current.outbox();
        Optional<History.Entry> due = outbox.due(System.currentTimeMillis());
        if (due.isPresent()) {
            attempt(outbox, due.get());
        }
        // Among many refused alerts one is always due, which must not keep new ones from being read.
        if (due.isEmpty() || outbox.wasRefusedAgain(due.get())) {
            read(current);
        }
        if (unsaved) {
            log.saveDelivery(name, outbox.progress());
            unsaved = false;
        }
    }

    @Override
    public void finish() {
        Shift ending = shift;
        shift = null;
        unsaved = false;
        if (ending != null) {
            ending.reader().close();
        }
    }

    private @Nullable Shift currentShift() throws InterruptedException {
        long tenure = topology.tenure();
        if (shift != null && shift.tenure() != tenure) {
            finish();
        }
        if (shift == null && tenure != 0) {
            log.catchUpWithProgress();
            Outbox outbox = new Outbox(name, log.delivery(name));
            shift = new Shift(tenure, outbox, log.readAlerts("webhook-" + name, outbox.start()));
        }
        return shift;
    }

    private static void read(Shift current) throws InterruptedException {
        if (current.outbox().isFull()) {
            Thread.sleep(TICK.toMillis());
        } else {
            current.reader().poll(TICK).forEach(current.outbox()::offer);
        }
    }

    private void attempt(Outbox outbox, History.Entry entry) throws InterruptedException {
        Poster.Outcome outcome = poster.post(entry.alert());
        attempts.apply(outcome.result()).increment();
        if (outcome.result() != Poster.Result.DELIVERED
                && !outcome.error().equals(outbox.progress().error())) {
            LOG.warn("Webhook {} did not take alert {}: {}", name, entry.alert().id(), outcome.error());
        }
        outbox.settle(entry, outcome, System.currentTimeMillis());
        unsaved = true;
    }
}
