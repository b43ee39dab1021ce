package dev.cooccur.alerting.raise;

import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.alerts.Episode;
import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.Ledger;
import dev.cooccur.serdes.FindingSerde;
import dev.cooccur.serdes.MalformedRecordException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Judges findings with a {@link Ledger} for each rule. The ledgers are read from the store, and write through to it. */
final class RaiseProcessor implements Processor<byte[], byte[], String, Alert> {
    private static final Logger LOG = LoggerFactory.getLogger(RaiseProcessor.class);
    private static final FindingSerde FINDINGS = new FindingSerde();
    private static final Duration EXPIRY_PAUSE = Duration.ofMinutes(10);

    private final AlertTopology part;
    private final Map<String, Ledger> ledgers = new HashMap<>();
    private @Nullable ProcessorContext<String, Alert> task;
    private long tenure;

    RaiseProcessor(AlertTopology part) {
        this.part = part;
    }

    @Override
    public void init(ProcessorContext<String, Alert> context) {
        task = context;
        Map<String, List<Episode>> byRule = new HashMap<>();
        try (KeyValueIterator<String, Episode> all = store().all()) {
            all.forEachRemaining(stored -> byRule.computeIfAbsent(stored.value.ruleId(), first -> new ArrayList<>())
                    .add(stored.value));
        }
        ledgers.clear();
        byRule.forEach((rule, episodes) -> ledgers.put(rule, new Ledger(episodes, store()::put)));
        context.schedule(
                EXPIRY_PAUSE,
                PunctuationType.WALL_CLOCK_TIME,
                now -> ledgers.values().removeIf(ledger -> !ledger.expire(now)));
        tenure = part.beginTenure();
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        ProcessorContext<String, Alert> context = Objects.requireNonNull(task);
        Finding finding;
        try {
            finding = FINDINGS.decode(Objects.requireNonNullElse(record.value(), new byte[0]));
        } catch (MalformedRecordException notOurs) {
            LOG.warn("Skipped a record that is no finding: {}", notOurs.getMessage());
            return;
        }
        long now = context.currentSystemTimeMs();
        Ledger ledger = ledgers.computeIfAbsent(finding.rule().id(), first -> new Ledger(List.of(), store()::put));
        long leftOutBefore = ledger.leftOut();
        List<Alert> alerts = ledger.judge(finding, now);
        alerts.forEach(alert -> context.forward(new Record<>(alert.id(), alert, now)));
        part.count(alerts.size(), ledger.leftOut() - leftOutBefore);
    }

    @Override
    public void close() {
        part.endTenure(tenure);
        ledgers.clear();
    }

    private KeyValueStore<String, Episode> store() {
        return Objects.requireNonNull(task).getStateStore(AlertTopology.STORE);
    }
}
