package dev.cooccur.server.broker;

import dev.cooccur.index.Deadline;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import scala.Option;

/**
 * Ends the session of the broker's last run before the broker starts again.
 *
 * <p>Left to itself, a restarted broker leads its partitions on the old session until that expires, and then loses them
 * for a moment. Kafka 4.4's transaction coordinator takes a partition without a leader for deleted and skips its commit
 * or abort marker, which leaves the transaction open forever and the changelog unreadable beyond it. So the controller
 * first runs alone and fences the old session. After that the session can be endless, and nothing is waited out.
 */
final class LastRun {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final int POLL_MILLIS = 20;

    private LastRun() {}

    /** Takes the node's properties, with the controller's as the only listener. */
    static void fence(Map<String, Object> node, int broker)
            throws ReflectiveOperationException, InterruptedException, TimeoutException {
        Map<String, Object> properties = new HashMap<>(node);
        properties.remove("advertised.listeners");
        properties.remove("inter.broker.listener.name");
        properties.put("process.roles", "controller");
        properties.put("broker.session.timeout.ms", "100");
        properties.put("broker.heartbeat.interval.ms", "20");
        KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(properties, false), Time.SYSTEM);
        try {
            server.startup();
            ControllerServer controller = controllerOf(server);
            Deadline deadline = Deadline.after(TIMEOUT);
            while (controller.metadataCache().currentImage().isEmpty()
                    || controller.metadataCache().hasAliveBroker(broker)) {
                if (deadline.hasPassed()) {
                    throw new TimeoutException("the controller did not end the last run's session");
                }
                Thread.sleep(POLL_MILLIS);
            }
        } finally {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    /** No request to a controller tells whether a broker is fenced. */
    private static ControllerServer controllerOf(KafkaRaftServer server) throws ReflectiveOperationException {
        Field field = KafkaRaftServer.class.getDeclaredField("controller");
        field.setAccessible(true);
        return (ControllerServer) ((Option<?>) field.get(server)).get();
    }
}
