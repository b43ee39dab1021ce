package dev.cooccur.server.webhooks;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.common.Worker;
import dev.cooccur.index.Times;
import dev.cooccur.serdes.Delivery;
import dev.cooccur.server.api.AlertingStatus;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A thread for each destination, so that a dead one holds up no other. */
public final class Webhooks implements AutoCloseable {
    private final AlertLog log;
    private final List<String> names;
    private final List<Worker> workers = new ArrayList<>();

    public Webhooks(List<Destination> destinations, AlertLog log, AlertTopology topology, MeterRegistry metrics) {
        this.log = log;
        this.names = destinations.stream().map(Destination::name).toList();
        for (Destination destination : destinations) {
            String name = destination.name();
            workers.add(new Worker("cooccur-webhook-" + name, new Courier(destination, log, topology, metrics)));
            Gauge.builder("cooccur.webhook.pending", () -> pending(name, log.delivery(name)))
                    .description("Alerts that a destination has yet to take; the same on every instance")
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

    private AlertingStatus.WebhookState state(String name) {
        Delivery delivery = log.delivery(name);
        return new AlertingStatus.WebhookState(
                name,
                pending(name, delivery),
                delivery.failures(),
                names.contains(name) ? delivery.error() : "a rule names it, but this instance has no such --webhook",
                delivery.retryAt() > System.currentTimeMillis() ? Times.format(delivery.retryAt()) : null);
    }

    private long pending(String name, Delivery delivery) {
        return delivery.pending().size()
                + log.history().after(delivery.next() - 1).stream()
                        .filter(entry -> entry.alert().destinations().contains(name))
                        .count();
    }
}
