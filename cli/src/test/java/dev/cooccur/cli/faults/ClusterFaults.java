package dev.cooccur.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Faults of two instances and their broker, each a process. */
class ClusterFaults extends Scenario {
    private Node broker;
    private Node first;
    private Node second;

    @BeforeEach
    void startCluster() throws IOException {
        broker = broker();
        first = join(broker);
        second = join(broker);
        untilOwners(first, 2);
    }

    @Test
    void theBrokerStopsAndReturns() throws Exception {
        startTraffic();
        broker.stop();
        Node.until("the instance refuses to answer", () -> first.get("/v1/top").status() == 503);
        broker.start();
        flow(5);

        broker.kill();
        broker.start();
        verify(first, second);
    }

    @Test
    void anInstanceIsPausedPastItsSession() throws Exception {
        startTraffic();
        second.signal("STOP");
        untilOwners(first, 1);
        flow(2);
        second.signal("CONT");
        untilOwners(first, 2);

        verify(first, second);
        verifyFromChangelog(first, second);
    }

    /** Such an instance has no offsets to commit, which are all that tells Kafka that a transaction is a zombie's. */
    @Test
    void anInstanceThatHasConsumedNothingIsPausedWhileItRebuilds() throws Exception {
        for (int i = 0; i < 200; i++) {
            ledger.sendBatch(() -> first);
        }
        ledger.verify(first);
        second.stop();
        second.start();
        untilOwners(second, 2);
        second.call("POST", "/v1/rebuild", "");
        second.signal("STOP");
        untilOwners(first, 1);
        for (int i = 0; i < 20; i++) {
            ledger.sendBatch(() -> first);
        }
        assertThat(first.call("POST", "/v1/rebuild?wait=true", "").status()).isBetween(200, 204);
        second.signal("CONT");

        ledger.verify(second);
        verifyFromChangelog(first, second);
    }

    @Test
    void queriesAndScrapesGoOnWhileShardsMove() throws Exception {
        startTraffic();
        for (Node leaving : new Node[] {second, first}) {
            Node staying = leaving == first ? second : first;
            leaving.stop();
            untilOwners(staying, 1);
            flow(2);
            leaving.start();
            untilOwners(staying, 2);
        }

        verify(first, second);
    }
}
