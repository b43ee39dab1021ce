package dev.cooccur.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The two faults that every build must survive. The classes named {@code *Faults} have the rest, which take longer. */
class RecoveryTest extends Scenario {
    @Test
    void killedWhileIndexing() throws Exception {
        Node server = serve().ready();
        startTraffic();

        server.kill();
        server.start();

        verify(server);
        try (Stream<Path> leftovers = Files.list(folder.resolve("tmp"))) {
            assertThat(leftovers).as("the temp folder").isEmpty();
        }
    }

    @Test
    void anInstanceIsLostWithItsDiskAndItsStandbyTakesOver() throws Exception {
        Node broker = broker();
        Node first = join(broker);
        Node second = join(broker);
        untilOwners(first, 2);
        startTraffic();
        flow(20);
        double copied = first.metric("cooccur_standby_records_total");
        double restored = first.metric("cooccur_records_restored_total");

        second.kill();
        second.deleteState();

        untilOwners(first, 1);
        verify(first);
        // A full restore would read again all that the standby has copied.
        assertThat(first.metric("cooccur_records_restored_total") - restored)
                .as("records restored")
                .isLessThan(copied);
    }
}
