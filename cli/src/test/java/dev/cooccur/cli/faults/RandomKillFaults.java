package dev.cooccur.cli.faults;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Kills processes at random moments under load. {@code -Dkills=N} and {@code -Dseed=N} vary the run. */
class RandomKillFaults extends Scenario {
    private static final int KILLS = Integer.getInteger("kills", 30);

    private final Random random = new Random(SEED);

    @Test
    void oneInstanceWithItsBroker() throws Exception {
        Node server = serve().ready();
        killAtRandom(List.of(server), server);

        verify(server);
        verifyFromChangelog(server);
    }

    @Test
    void twoInstancesAndTheirBroker() throws Exception {
        Node broker = broker();
        Node first = join(broker);
        Node second = join(broker);
        untilOwners(first, 2);
        killAtRandom(List.of(first, second, first, second, broker), first);

        verify(first, second);
        verifyFromChangelog(first, second);
    }

    /** Every third kill, on average, strikes while the last victim is still recovering. */
    private void killAtRandom(List<Node> victims, Node rebuilder) throws Exception {
        startTraffic();
        for (int kill = 0; kill < KILLS; kill++) {
            if (random.nextInt(3) == 0) {
                Thread.sleep(random.nextInt(5000));
            } else {
                flow(1 + random.nextInt(4));
                if (random.nextBoolean()) {
                    rebuilder.call("POST", "/v1/rebuild", "");
                }
                Thread.sleep(random.nextInt(700));
            }
            Node victim = victims.get(random.nextInt(victims.size()));
            victim.checkAlive();
            victim.kill();
            if (random.nextInt(6) == 0) {
                victim.deleteState();
            }
            victim.start();
        }
    }
}
