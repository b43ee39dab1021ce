package dev.cooccur.alerting.webhooks;

import dev.cooccur.alerting.log.TrackedAlert;
import dev.cooccur.alerting.view.AlertView;
import dev.cooccur.index.Times;
import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What one Alertmanager must be told to keep its alerts firing for as long as they go on.
 *
 * <p>Alertmanager forgets an alert at its {@code endsAt} or when it restarts, so clients send theirs again and again,
 * each time with a later end. It also drops an alert that is resolved before its group's next notification. A story that
 * ends at once, as one among late documents does, therefore still fires for a whole lease. Times are the clock's.
 */
final class FiringAlerts {
    /** Three times Alertmanager's default {@code group_interval}, and long enough for a restart or a failover here. */
    static final long LEASE_MILLIS = Duration.ofMinutes(15).toMillis();

    private static final long RENEWAL_MILLIS = Duration.ofSeconds(30).toMillis();

    private final String pageUrl;
    private final Map<String, Lease> leases = new HashMap<>();

    private record Lease(long since, long renewed) {}

    /** An alert to post, and the end to give it; {@code firing} unless that is its last. */
    record Renewal(TrackedAlert alert, long endsAt, boolean firing) {}

    FiringAlerts(String pageUrl) {
        this.pageUrl = pageUrl;
    }

    /** Alertmanager knows an alert by its labels, so the id among them makes a repeated delivery harmless. */
    static Object postable(Message message, long endsAt) {
        AlertView alert = message.alert();
        return Map.of(
                "labels", Map.of("alertname", "CooccurStory", "rule", alert.rule(), "alert_id", alert.id()),
                "annotations",
                        Map.of(
                                "summary", message.headline(),
                                "description", message.counts() + "\n" + message.footer(),
                                "examples", message.examples()),
                "generatorURL", message.link(),
                "startsAt", alert.raised(),
                "endsAt", Times.format(Math.max(endsAt, Times.parse(alert.raised()))));
    }

    /** What is due now, given all the alerts that the destination has taken. */
    List<Renewal> due(List<TrackedAlert> delivered, long now) {
        leases.keySet()
                .retainAll(
                        delivered.stream().map(tracked -> tracked.alert().id()).collect(Collectors.toSet()));
        List<Renewal> due = new ArrayList<>();
        for (TrackedAlert tracked : delivered) {
            Lease lease = leases.get(tracked.alert().id());
            boolean dismissed = tracked.status() == AlertStatus.DISMISSED;
            if (tracked.state() == AlertState.ONGOING && !dismissed) {
                if (lease == null) {
                    leases.put(tracked.alert().id(), new Lease(now, now));
                } else if (now - lease.renewed() >= RENEWAL_MILLIS) {
                    due.add(new Renewal(tracked, now + LEASE_MILLIS, true));
                }
            } else if (lease != null) {
                due.add(new Renewal(tracked, dismissed ? now : Math.max(now, lease.since() + LEASE_MILLIS), false));
            }
        }
        return due;
    }

    byte[] body(List<Renewal> renewals) {
        return WebhookFormat.json(renewals.stream()
                .map(renewal -> postable(Message.of(renewal.alert(), pageUrl), renewal.endsAt()))
                .toList());
    }

    /** Notes that Alertmanager has taken these. */
    void taken(List<Renewal> renewals, long now) {
        for (Renewal renewal : renewals) {
            leases.computeIfPresent(
                    renewal.alert().alert().id(), (id, old) -> renewal.firing() ? new Lease(old.since(), now) : null);
        }
    }
}
