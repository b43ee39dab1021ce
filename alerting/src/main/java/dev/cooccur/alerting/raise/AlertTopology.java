package dev.cooccur.alerting.raise;

import dev.cooccur.alerting.log.AlertTopics;
import dev.cooccur.serdes.EpisodeSerde;
import dev.cooccur.topology.kafka.SubTopology;
import dev.cooccur.topology.kafka.Topics;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/**
 * Turns findings, which may repeat, into alerts, which do not: an alert and the memory of its story are written in one
 * transaction.
 *
 * <pre>
 * NAME-findings ──► raise ──► NAME-alerts
 *                     │ └───► NAME-alert-updates
 *              store "episodes"
 * </pre>
 *
 * <p>This part has one task. The instance that runs it owns the rules: it evaluates them and delivers their alerts.
 */
public final class AlertTopology implements SubTopology {
    static final String STORE = "episodes";
    static final String ALERTS = "alerts";
    static final String UPDATES = "alert-updates";

    private final AtomicLong assignments = new AtomicLong();
    private final AtomicLong assignment = new AtomicLong();
    private final AtomicLong raised = new AtomicLong();
    private final AtomicLong leftOut = new AtomicLong();
    private final Map<String, Long> nextEnds = new ConcurrentHashMap<>();

    @Override
    public void addTo(Topology topology, Topics topics) {
        AlertTopics names = new AlertTopics(topics);
        topology.addSource(
                        (AutoOffsetReset) null,
                        "findings",
                        new WallclockTimestampExtractor(),
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        names.findings())
                .addProcessor("raise", () -> new RaiseProcessor(this), "findings")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                        Stores.inMemoryKeyValueStore(STORE), Serdes.String(), new EpisodeSerde())
                                .withCachingDisabled()
                                .withLoggingEnabled(AlertTopics.COMPACTED),
                        "raise")
                .addSink(ALERTS, names.alerts(), new StringSerializer(), new ByteArraySerializer(), "raise")
                .addSink(UPDATES, names.updates(), new StringSerializer(), new ByteArraySerializer(), "raise");
    }

    @Override
    public List<NewTopic> topics(Topics topics) {
        return new AlertTopics(topics).toCreate();
    }

    /**
     * Zero unless this instance owns the rules, and a new number each time that it comes to. Two owners may overlap for
     * a moment; that can repeat a finding or a delivery, but no alert.
     */
    public long assignment() {
        return assignment.get();
    }

    /** For the id of each rule with an ongoing alert, the earliest watermark that would end one. A live view. */
    public Map<String, Long> nextEnds() {
        return Collections.unmodifiableMap(nextEnds);
    }

    /** Alerts raised here since the start. */
    public long raised() {
        return raised.get();
    }

    /** New stories that raised none. */
    public long leftOut() {
        return leftOut.get();
    }

    long beginAssignment() {
        nextEnds.clear();
        long begun = assignments.incrementAndGet();
        assignment.set(begun);
        return begun;
    }

    void endAssignment(long begun) {
        assignment.compareAndSet(begun, 0);
    }

    void setNextEnd(String ruleId, OptionalLong watermark) {
        watermark.ifPresentOrElse(time -> nextEnds.put(ruleId, time), () -> nextEnds.remove(ruleId));
    }

    void countRaised() {
        raised.incrementAndGet();
    }

    void countLeftOut(long stories) {
        leftOut.addAndGet(stories);
    }
}
