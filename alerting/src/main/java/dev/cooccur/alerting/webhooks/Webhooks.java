package dev.cooccur.alerting.webhooks;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.log.Feed;
import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.alerting.view.AlertingStatus;
import dev.cooccur.common.Worker;
import dev.cooccur.index.Times;
import dev.cooccur.serdes.Delivery;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Threads of its own for each destination, so that a dead one holds up no other. */
public final class Webhooks implements AutoCloseable {
    private final AlertLog log;
    private final List<String> names;
    private final List<Worker> workers = new ArrayList<>();

    /** {@code pageUrl} is where the messages' links lead. */
    public Webhooks(
            List<Destination> destinations,
            String pageUrl,
            AlertLog log,
            AlertTopology topology,
            MeterRegistry metrics) {
        this.log = log;
        this.names = destinations.stream().map(Destination::name).toList();
        for (Destination destination : destinations) {
            String name = destination.name();
            Worker.Task ends = destination.format() == WebhookFormat.ALERTMANAGER
                    ? new LeaseRenewer(destination, pageUrl, log, topology)
                    : new WebhookSender(Feed.ENDS, destination, pageUrl, log, topology, metrics);
            workers.add(new Worker(
                    "cooccur-webhook-" + name,
                    new WebhookSender(Feed.ALERTS, destination, pageUrl, log, topology, metrics)));
            workers.add(new Worker("cooccur-webhook-ends-" + name, ends));
            Gauge.builder("cooccur.webhook.pending", () -> pending(name))
                    .description("Alerts and ends that a destination has yet to take; the same on every instance")
                    .tag("destination", name)
                    .register(metrics);
        }
    }

    /** The destinations that this instance knows, and any others that rules still name. */
    public List<AlertingStatus.WebhookState> status() {
        Set<String> all = new TreeSet<>(names);
        log.rules().forEach(rule -> all.addAll(rule.destinations()));
        return all.stream().map(this::state).toList();
    }

    @Override
    public void close() {
        workers.forEach(Worker::close);
    }

    /** The trouble of the alerts if they have any, and otherwise that of the ends. */
    private AlertingStatus.WebhookState state(String name) {
        Delivery alerts = log.delivery(Feed.ALERTS, name);
        Delivery delivery = alerts.error() != null ? alerts : log.delivery(Feed.ENDS, name);
        return new AlertingStatus.WebhookState(
                name,
                pending(name),
                delivery.failures(),
                names.contains(name) ? delivery.error() : "a rule names it, but this instance has no such --webhook",
                delivery.retryAt() > System.currentTimeMillis() ? Times.format(delivery.retryAt()) : null);
    }

    private long pending(String name) {
        Delivery alerts = log.delivery(Feed.ALERTS, name);
        return alerts.pending().size()
                + log.delivery(Feed.ENDS, name).pending().size()
                + log.history().after(alerts.next() - 1).stream()
                        .filter(entry -> entry.alert().destinations().contains(name))
                        .count();
    }
}
