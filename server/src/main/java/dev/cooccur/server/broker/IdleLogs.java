package dev.cooccur.server.broker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import kafka.server.BrokerServer;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.storage.internals.log.LogManager;
import org.apache.kafka.storage.internals.log.UnifiedLog;
import scala.Option;

/**
 * Rolls the embedded broker's logs once writing to them has stopped.
 *
 * <p>Kafka neither compacts nor deletes a log's active segment, and rolls one only when a record arrives. After a load,
 * the indexed documents and the segments that merges replaced would therefore stay on disk for good. No request rolls a
 * log, so this reaches into the broker; {@code EmbeddedBrokerTest} fails if a new version prevents that.
 */
final class IdleLogs {
    /** A log is idle if it has not grown from one step to the next. */
    private static final long STEP_MILLIS = 2_000;

    /** Rolling a smaller segment frees too little to be worth its files. */
    private static final int MIN_SEGMENT_BYTES = 1 << 20;

    /** A segment must also be one part in this many of its log, so that frequent pauses cannot make too many. */
    private static final int MAX_SHARES = 200;

    private final LogManager logs;
    private Map<TopicPartition, Long> ends = Map.of();

    private IdleLogs(LogManager logs) {
        this.logs = logs;
    }

    /** Runs among the background tasks of a server that has started, and so ends with it. */
    static void watch(KafkaRaftServer server) throws ReflectiveOperationException {
        Field field = KafkaRaftServer.class.getDeclaredField("broker");
        field.setAccessible(true);
        BrokerServer broker = (BrokerServer) ((Option<?>) field.get(server)).get();
        IdleLogs idle = new IdleLogs(broker.logManager());
        var unused = broker.kafkaScheduler().schedule("roll-idle-logs", idle::step, STEP_MILLIS, STEP_MILLIS);
    }

    private void step() {
        Map<TopicPartition, Long> before = ends;
        ends = new HashMap<>();
        for (UnifiedLog log : logs.allLogs()) {
            Long end = log.logEndOffset();
            ends.put(log.topicPartition(), end);
            if (end.equals(before.get(log.topicPartition()))
                    && log.activeSegment().size() >= Math.max(MIN_SEGMENT_BYTES, log.size() / MAX_SHARES)) {
                try {
                    log.roll();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }
}
