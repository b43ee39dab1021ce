package dev.cooccur.alerting.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertUpdate;
import dev.cooccur.mining.alerts.IncidentAlert;
import dev.cooccur.mining.alerts.RuleEvent.StatusChange;
import dev.cooccur.serdes.AlertSerde;
import dev.cooccur.serdes.AlertUpdateSerde;
import dev.cooccur.serdes.IncidentAlertSerde;
import dev.cooccur.serdes.MalformedRecordException;
import dev.cooccur.serdes.RuleEvents;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The records of {@code NAME-alerts} and {@code NAME-alert-updates}.
 *
 * <p>Every value of {@code NAME-alerts} has the one schema that its readers know, whatever the rule's kind. The header
 * {@code kind} names that, and the header {@code incident} holds what the schema has no room for.
 */
public final class AlertRecords {
    private static final Logger LOG = LoggerFactory.getLogger(AlertRecords.class);
    private static final AlertSerde ALERTS = new AlertSerde();
    private static final IncidentAlertSerde INCIDENTS = new IncidentAlertSerde();
    private static final AlertUpdateSerde UPDATES = new AlertUpdateSerde();
    private static final String KIND = "kind";
    private static final String INCIDENT = "incident";

    // An end has a key of its own, so that compaction leaves it for the webhooks that are still owed it.
    private static final String END_KEY = "end/";
    private static final String STATE_KEY = "state/";
    private static final String STATUS_KEY = "status/";

    /** A record to be written. */
    public record Encoded(String key, byte[] value, Headers headers) {}

    private AlertRecords() {}

    public static Encoded of(Alert alert) {
        Headers headers = new RecordHeaders()
                .add(KIND, alert.kind().name().toLowerCase(Locale.ROOT).getBytes(UTF_8));
        if (alert instanceof IncidentAlert incident) {
            headers.add(INCIDENT, INCIDENTS.encode(incident));
        }
        return new Encoded(alert.id(), ALERTS.encode(alert.asPairs()), headers);
    }

    public static Encoded of(AlertUpdate update, boolean justEnded) {
        return new Encoded(
                (justEnded ? END_KEY : STATE_KEY) + update.id(), UPDATES.encode(update), new RecordHeaders());
    }

    public static Encoded of(StatusChange change) {
        return new Encoded(
                STATUS_KEY + change.alertId(), RuleEvents.STATUS_CHANGES.encode(change), new RecordHeaders());
    }

    /** Reads a record of {@code NAME-alerts}. One without a kind predates states, and nothing would ever end it. */
    static Optional<AlertHistory.Entry> alert(ConsumerRecord<byte[], byte[]> record) {
        return decode(record, value -> {
            Header header = record.headers().lastHeader(INCIDENT);
            byte[] incident = header == null ? null : header.value();
            AlertState state = record.headers().lastHeader(KIND) == null ? AlertState.ENDED : AlertState.ONGOING;
            return incident == null
                    ? new AlertHistory.Entry(record.offset(), value.length, ALERTS.decode(value), state)
                    : new AlertHistory.Entry(record.offset(), incident.length, INCIDENTS.decode(incident), state);
        });
    }

    /** Reads a record of {@code NAME-alert-updates}, if it is the end of an incident. */
    static Optional<AlertHistory.Entry> end(ConsumerRecord<byte[], byte[]> record) {
        return keyOf(record).startsWith(END_KEY)
                ? decode(record, UPDATES::decode)
                        .map(AlertUpdate::current)
                        .map(alert ->
                                new AlertHistory.Entry(record.offset(), record.value().length, alert, AlertState.ENDED))
                : Optional.empty();
    }

    /** Applies a record of {@code NAME-alert-updates}. */
    static void update(ConsumerRecord<byte[], byte[]> record, AlertHistory history) {
        if (keyOf(record).startsWith(STATUS_KEY)) {
            decode(record, RuleEvents.STATUS_CHANGES::decode)
                    .ifPresent(change -> history.setStatus(change.alertId(), change.status()));
        } else {
            decode(record, UPDATES::decode).ifPresent(update -> history.update(update, record.value().length));
        }
    }

    static String keyOf(ConsumerRecord<byte[], byte[]> record) {
        return record.key() == null ? "" : new String(record.key(), UTF_8);
    }

    /** Empty for a tombstone, and for what someone else has written to the topic. */
    static <T> Optional<T> decode(ConsumerRecord<byte[], byte[]> record, Function<byte[], T> decoder) {
        try {
            return Optional.ofNullable(record.value()).map(decoder);
        } catch (MalformedRecordException notOurs) {
            LOG.warn("Skipped offset {} of {}: {}", record.offset(), record.topic(), notOurs.getMessage());
            return Optional.empty();
        }
    }
}
