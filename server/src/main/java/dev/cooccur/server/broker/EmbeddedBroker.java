package dev.cooccur.server.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.topology.SetupException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;

/**
 * A real Kafka cluster of one node, which is both broker and controller. Its ports may change between runs.
 *
 * <p>Only one process may use a folder. The caller sees to that, because Kafka notices too late to say so plainly.
 */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String CONTROLLER = "CONTROLLER";
    private static final int NODE = 1;
    private static final int MIB = 1 << 20;

    private final KafkaRaftServer server;
    private final String address;
    private final int port;
    private final AtomicBoolean closed = new AtomicBoolean();

    private EmbeddedBroker(KafkaRaftServer server, String address, int port) {
        this.server = server;
        this.address = address;
        this.port = port;
    }

    /** Starts a broker on loopback. See {@link #start(Path, String, int, Map)}. */
    public static EmbeddedBroker start(Path folder, int port) {
        return start(folder, LOOPBACK, port, Map.of());
    }

    /**
     * Starts a broker, creating its folder if need be, and returns once it serves.
     *
     * @param host where it listens, and the name that it gives to clients
     * @param port 0 for a free one
     * @param overrides broker properties; the listener for clients is named {@code CLIENTS}
     * @throws SetupException if the port is taken, or the folder or a property cannot be used
     */
    public static EmbeddedBroker start(Path folder, String host, int port, Map<String, String> overrides) {
        Path logs = folder.toAbsolutePath();
        if (logs.toString().contains(",")) {
            throw new SetupException("Kafka cannot use the folder " + logs + ", because its path has a comma");
        }
        int clientPort;
        int controllerPort;
        try (ServerSocket clients = reserve(host, port);
                ServerSocket controller = reserve(LOOPBACK, 0)) {
            clientPort = clients.getLocalPort();
            controllerPort = controller.getLocalPort();
        } catch (IOException e) {
            throw new SetupException("Kafka cannot listen on " + address(host, port), e);
        }
        String address = address(host, clientPort);
        Map<String, Object> properties = properties(logs, address, address(LOOPBACK, controllerPort));
        properties.replaceAll((name, value) -> value.toString());
        Map<String, Object> controllerOnly = new HashMap<>(properties);
        controllerOnly.put("listeners", CONTROLLER + "://" + address(LOOPBACK, controllerPort));
        properties.putAll(overrides);
        Exit.setHaltProcedure((status, message) -> halt(logs, status));
        try {
            KafkaConfig config = new KafkaConfig(properties, false);
            if (Files.exists(logs.resolve("meta.properties"))) {
                LastRun.fence(controllerOnly, NODE);
            } else {
                format(logs);
            }
            EmbeddedBroker broker = new EmbeddedBroker(new KafkaRaftServer(config, Time.SYSTEM), address, clientPort);
            broker.startOrClose();
            return broker;
        } catch (Exception e) {
            throw new SetupException("Kafka cannot start in " + logs, e);
        }
    }

    /** Kafka ends the process when it cannot write its folder, and says why only in a log that may be on that disk. */
    private static void halt(Path logs, int status) {
        System.err.printf(
                "cooccur: the Kafka broker has stopped, since it cannot go on in %s, where %d MiB are free%n",
                logs, logs.toFile().getUsableSpace() / MIB);
        Runtime.getRuntime().halt(status);
    }

    private void startOrClose() throws ReflectiveOperationException {
        boolean started = false;
        try {
            server.startup();
            IdleLogs.watch(server);
            started = true;
        } finally {
            if (!started) {
                close();
            }
        }
    }

    private static ServerSocket reserve(String host, int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getByName(host));
    }

    private static String address(String host, int port) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }

    /** Formats in a subfolder and moves meta.properties out last, so that a crash cannot leave half a cluster. */
    private static void format(Path logs) throws Exception {
        Path staging = logs.resolve("formatting");
        try (var entries = Files.list(Files.createDirectories(logs))) {
            if (entries.anyMatch(entry -> entry.getFileName().toString().endsWith("-documents-0"))) {
                throw new IOException("it holds topics, but the file meta.properties is missing");
            }
        }
        Utils.delete(staging.toFile());
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .addDirectory(staging.toString())
                .setMetadataLogDirectory(staging.toString())
                .setControllerListenerName(CONTROLLER)
                .run();
        try (var entries = Files.list(staging)) {
            for (Path entry :
                    entries.filter(file -> !file.endsWith("meta.properties")).toList()) {
                Path target = logs.resolve(entry.getFileName());
                Utils.delete(target.toFile());
                Files.move(entry, target);
            }
        }
        Files.move(staging.resolve("meta.properties"), logs.resolve("meta.properties"), StandardCopyOption.ATOMIC_MOVE);
        Files.delete(staging);
    }

    private static Map<String, Object> properties(Path logs, String clients, String controller) {
        Map<String, Object> properties = new HashMap<>();
        properties.put("process.roles", "broker,controller");
        properties.put("node.id", NODE);
        properties.put("log.dirs", logs.toString());
        properties.put("listeners", "CLIENTS://" + clients + "," + CONTROLLER + "://" + controller);
        properties.put("advertised.listeners", "CLIENTS://" + clients);
        properties.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
        properties.put("inter.broker.listener.name", "CLIENTS");
        properties.put("controller.listener.names", CONTROLLER);
        properties.put("controller.quorum.voters", NODE + "@" + controller);
        properties.put("auto.create.topics.enable", false);

        // One node needs one copy, and small internal topics load quickly.
        for (String topic : new String[] {"offsets.topic", "transaction.state.log", "share.coordinator.state.topic"}) {
            properties.put(topic + ".replication.factor", 1);
            properties.put(topic + ".num.partitions", 1);
            properties.put(topic + ".segment.bytes", 8 * MIB);
        }
        properties.put("transaction.state.log.min.isr", 1);
        properties.put("share.coordinator.state.topic.min.isr", 1);
        properties.put("offsets.retention.minutes", Integer.MAX_VALUE);

        // The waits that a start, a crash or a lost instance would otherwise add.
        properties.put("group.initial.rebalance.delay.ms", 0);
        properties.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", 1000);
        properties.put("log.flush.offset.checkpoint.interval.ms", 5000);
        // A transaction's first write waits here for the last one's markers, and not in the client's longer back-off.
        properties.put("add.partitions.to.txn.retry.backoff.max.ms", 2000);
        // An idle controller would otherwise append and sync a record twice a second.
        properties.put("metadata.max.idle.interval.ms", 0);

        // A running broker must never lose its partitions: see LastRun.
        properties.put("broker.session.timeout.ms", Integer.MAX_VALUE);
        properties.put("controlled.shutdown.enable", false);

        // With no replica, the disk is the only second copy: sync before acknowledging.
        properties.put("log.flush.interval.messages", 1);

        // The broker shares its heap, cores and disk with the index.
        properties.put("log.cleaner.dedupe.buffer.size", 4 * MIB);
        properties.put("log.index.size.max.bytes", MIB);
        properties.put("log.initial.task.delay.ms", 3000);
        properties.put("log.retention.check.interval.ms", 3000);
        properties.put("log.cleaner.backoff.ms", 3000);
        properties.put("log.segment.delete.delay.ms", 1000);
        properties.put("num.network.threads", 2);
        properties.put("num.io.threads", 4);
        properties.put("background.threads", 2);
        properties.put("group.coordinator.threads", 1);
        return properties;
    }

    public String bootstrapServers() {
        return address;
    }

    public int port() {
        return port;
    }

    /** Stops the broker, after its clients have closed. Closing again does nothing. */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            server.shutdown();
            server.awaitShutdown();
        }
    }
}
