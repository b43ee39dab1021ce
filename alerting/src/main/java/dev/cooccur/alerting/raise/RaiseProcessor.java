package dev.cooccur.alerting.raise;

import dev.cooccur.alerting.log.AlertRecords;
import dev.cooccur.alerting.log.AlertRecords.Encoded;
import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.alerts.AlertStatus;
import dev.cooccur.mining.alerts.AlertUpdate;
import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.RuleEvent;
import dev.cooccur.mining.alerts.RuleEvent.Known;
import dev.cooccur.mining.alerts.RuleEvent.Observation;
import dev.cooccur.mining.alerts.RuleEvent.StatusChange;
import dev.cooccur.mining.alerts.RuleEvent.Watermark;
import dev.cooccur.mining.alerts.ledger.Episode;
import dev.cooccur.mining.alerts.ledger.Ledger;
import dev.cooccur.serdes.MalformedRecordException;
import dev.cooccur.serdes.RuleEvents;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Judges events with a {@link Ledger} for each rule. The ledgers are read from the store, and write through to it. */
final class RaiseProcessor implements Processor<byte[], byte[], String, byte[]>, Ledger.Journal {
    private static final Logger LOG = LoggerFactory.getLogger(RaiseProcessor.class);
    private static final Duration EXPIRY_PAUSE = Duration.ofMinutes(10);

    private final AlertTopology part;
    private final Map<String, Ledger> ledgers = new HashMap<>();
    private @Nullable ProcessorContext<String, byte[]> task;
    private long assignment;

    RaiseProcessor(AlertTopology part) {
        this.part = part;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        task = context;
        Map<String, List<Episode>> byRule = new HashMap<>();
        try (KeyValueIterator<String, Episode> all = store().all()) {
            all.forEachRemaining(stored -> byRule.computeIfAbsent(stored.value.ruleId(), first -> new ArrayList<>())
                    .add(stored.value));
        }
        ledgers.clear();
        byRule.forEach((rule, episodes) -> ledgers.put(rule, new Ledger(episodes, this)));
        context.schedule(EXPIRY_PAUSE, PunctuationType.WALL_CLOCK_TIME, this::expire);
        assignment = part.beginAssignment();
        ledgers.forEach((rule, ledger) -> part.setNextEnd(rule, ledger.nextEnd()));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RuleEvent event;
        try {
            event = RuleEvents.decode(Objects.requireNonNullElse(record.value(), new byte[0]));
        } catch (MalformedRecordException notOurs) {
            LOG.warn("Skipped a record that is no finding: {}", notOurs.getMessage());
            return;
        }
        long now = context().currentSystemTimeMs();
        if (event instanceof Finding finding) {
            judge(finding.rule().id(), ledger -> ledger.judge(finding, now).forEach(this::raise));
        } else if (event instanceof Known known) {
            judge(known.finding().rule().id(), ledger -> ledger.remember(known.finding(), now));
        } else if (event instanceof Observation observation) {
            judge(
                    observation.rule().id(),
                    ledger -> ledger.judge(observation, now).ifPresent(this::raise));
        } else if (event instanceof Watermark watermark) {
            judge(watermark.ruleId(), ledger -> ledger.advanceTo(watermark.time()));
        } else if (event instanceof StatusChange change) {
            boolean dismissed = change.status() == AlertStatus.DISMISSED;
            ledgers.values().forEach(ledger -> ledger.setDismissed(change.alertId(), dismissed, now));
            forward(AlertRecords.of(change), AlertTopology.UPDATES);
        }
    }

    @Override
    public void write(String id, @Nullable Episode episode) {
        store().put(id, episode);
    }

    @Override
    public void announce(AlertUpdate update, boolean justEnded) {
        forward(AlertRecords.of(update, justEnded), AlertTopology.UPDATES);
    }

    @Override
    public void close() {
        part.endAssignment(assignment);
        ledgers.clear();
    }

    private void judge(String ruleId, Consumer<Ledger> judgement) {
        Ledger ledger = ledgers.computeIfAbsent(ruleId, first -> new Ledger(List.of(), this));
        long leftOutBefore = ledger.leftOut();
        judgement.accept(ledger);
        part.countLeftOut(ledger.leftOut() - leftOutBefore);
        part.setNextEnd(ruleId, ledger.nextEnd());
    }

    private void expire(long now) {
        ledgers.entrySet().removeIf(entry -> {
            boolean remains = entry.getValue().expire(now);
            part.setNextEnd(entry.getKey(), entry.getValue().nextEnd());
            return !remains;
        });
    }

    private void raise(Alert alert) {
        forward(AlertRecords.of(alert), AlertTopology.ALERTS);
        part.countRaised();
    }

    private void forward(Encoded record, String sink) {
        context()
                .forward(
                        new Record<>(record.key(), record.value(), context().currentSystemTimeMs(), record.headers()),
                        sink);
    }

    private KeyValueStore<String, Episode> store() {
        return context().getStateStore(AlertTopology.STORE);
    }

    private ProcessorContext<String, byte[]> context() {
        return Objects.requireNonNull(task);
    }
}
