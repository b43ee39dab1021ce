package dev.cooccur.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Faults of one {@code serve} with its embedded broker. */
class OneInstanceFaults extends Scenario {
    @Test
    void killedInTheMiddleOfARebuild() throws Exception {
        Node server = serve().ready();
        for (int i = 0; i < 200; i++) {
            ledger.sendBatch(() -> server);
        }
        startTraffic();
        for (int round = 0; round < 2; round++) {
            untilStatus(server, "a rebuild is under way", status -> {
                boolean rebuilding = status.findValuesAsText("rebuilding").contains("true");
                if (!rebuilding) {
                    server.call("POST", "/v1/rebuild", "");
                }
                return rebuilding;
            });
            server.kill();
            server.start();
            flow(5);
        }

        verify(server);
        verifyFromChangelog(server);
    }

    @Test
    void stateFolderDeleted() throws Exception {
        Node server = serve().ready();
        startTraffic();
        server.kill();
        server.deleteState();
        server.start();
        flow(5);

        server.deleteState();
        verify(server);
        server.stop();
        ledger.verify(server.start());
    }

    @Test
    void stateFolderDamaged() throws Exception {
        Node server = serve().ready();
        startTraffic();
        Random random = new Random(SEED);

        server.stop();
        damage(server, ".*\\.sst", bytes -> bytes[bytes.length / 3] ^= 1);
        server.start();
        flow(5);

        server.kill();
        damage(server, ".*", random::nextBytes);
        server.start();
        flow(5);

        server.stop();
        for (Path file : server.stateFiles()) {
            if (random.nextBoolean()) {
                Files.delete(file);
            }
        }
        server.start();
        verify(server);
    }

    @Test
    void streamThreadDies() throws Exception {
        Path trigger = folder.resolve("die");
        Node server = serve(
                        "--kafka-property",
                        "main.consumer.interceptor.classes=" + ThreadKiller.class.getName(),
                        "--kafka-property",
                        "main.consumer." + ThreadKiller.TRIGGER + "=" + trigger)
                .ready();
        startTraffic();
        for (int deaths = 1; deaths <= 3; deaths++) {
            Files.createFile(trigger);
            int expected = deaths;
            Node.until("the thread is replaced", () -> server.metric("cooccur_thread_restarts_total") == expected);
            flow(5);
        }

        verify(server);
    }

    @Test
    void pausedTogetherWithItsBroker() throws Exception {
        Node server = serve().ready();
        startTraffic();
        server.signal("STOP");
        // Longer than the session, the transaction timeout and the broker's own lease.
        Thread.sleep(15_000);
        server.signal("CONT");

        verify(server);
    }

    private static void damage(Node server, String names, Consumer<byte[]> harm) throws IOException {
        int damaged = 0;
        for (Path file : server.stateFiles()) {
            byte[] bytes = Files.readAllBytes(file);
            if (file.getFileName().toString().matches(names) && bytes.length > 0) {
                harm.accept(bytes);
                Files.write(file, bytes);
                damaged++;
            }
        }
        assertThat(damaged).as("files named " + names).isPositive();
    }
}
