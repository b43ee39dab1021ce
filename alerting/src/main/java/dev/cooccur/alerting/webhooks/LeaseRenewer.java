package dev.cooccur.alerting.webhooks;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.alerting.log.Feed;
import dev.cooccur.alerting.log.TrackedAlert;
import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.common.Worker;
import dev.cooccur.serdes.Delivery;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Posts the {@link FiringAlerts} of one Alertmanager while this instance owns the rules. Nothing of this is stored: an
 * alert whose end is missed in a failover resolves when its lease runs out.
 */
final class LeaseRenewer implements Worker.Task {
    private static final Logger LOG = LoggerFactory.getLogger(LeaseRenewer.class);
    private static final Duration TICK = Duration.ofSeconds(1);

    /** As many as Prometheus sends in one request. */
    private static final int BATCH = 64;

    private final String name;
    private final WebhookClient client;
    private final FiringAlerts firing;
    private final AlertLog log;
    private final AlertTopology topology;
    private int failures;

    LeaseRenewer(Destination destination, String pageUrl, AlertLog log, AlertTopology topology) {
        this.name = destination.name();
        this.client = new WebhookClient(destination, WebhookClient.TIMEOUT);
        this.firing = new FiringAlerts(pageUrl);
        this.log = log;
        this.topology = topology;
    }

    @Override
    public void step() throws InterruptedException {
        Thread.sleep((failures == 0 ? TICK : Outbox.RETRIES.jitteredAfter(failures)).toMillis());
        long now = System.currentTimeMillis();
        List<FiringAlerts.Renewal> due = firing.due(topology.assignment() == 0 ? List.of() : delivered(), now);
        for (int from = 0; from < due.size(); from += BATCH) {
            List<FiringAlerts.Renewal> batch = due.subList(from, Math.min(due.size(), from + BATCH));
            WebhookClient.Outcome outcome = client.post(null, firing.body(batch));
            if (outcome.result() != WebhookClient.Result.DELIVERED) {
                if (failures++ == 0) {
                    LOG.warn("Webhook {} did not take its firing alerts again: {}", name, outcome.error());
                }
                return;
            }
            firing.taken(batch, now);
        }
        failures = 0;
    }

    private List<TrackedAlert> delivered() {
        Delivery delivery = log.delivery(Feed.ALERTS, name);
        return log.history().after(-1).stream()
                .filter(entry -> entry.alert().destinations().contains(name) && !delivery.owes(entry.offset()))
                .map(log.history()::current)
                .toList();
    }
}
