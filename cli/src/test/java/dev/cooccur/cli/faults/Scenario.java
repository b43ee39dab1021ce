package dev.cooccur.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * What every fault test shares: processes that end with it, and traffic that runs through the fault. One thread writes.
 * Another queries and scrapes every instance, and fails the test on any answer that is neither exact nor a refusal.
 * A failed test leaves its folder, with the processes' logs.
 */
abstract class Scenario {
    static final long SEED = Long.getLong("seed", 1);
    static final int SHARDS = 4;

    private static final long PAUSE_MILLIS = 250;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    final Ledger ledger = new Ledger(SEED);
    private final List<Node> processes = new ArrayList<>();
    final List<Node> instances = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<?>> traffic = new ArrayList<>();
    private final AtomicInteger batches = new AtomicInteger();
    final AtomicInteger exactAnswers = new AtomicInteger();
    final AtomicInteger refusals = new AtomicInteger();
    private Map<String, Long> settled;
    private volatile boolean flowing;

    @AfterEach
    void endEverything() throws InterruptedException {
        flowing = false;
        threads.shutdownNow();
        for (Node process : processes) {
            process.kill();
        }
    }

    Node broker() throws IOException {
        return launch("broker", List.of()).printed("Kafka is at");
    }

    Node serve(String... options) throws IOException {
        Node instance = launch("serve", List.of(options));
        instances.add(instance);
        return instance;
    }

    Node join(Node broker) throws IOException {
        return serve("--bootstrap-servers", broker.address());
    }

    private Node launch(String command, List<String> options) throws IOException {
        Node node = new Node(folder, command, options);
        processes.add(node);
        prepare(node);
        return node.start();
    }

    /** Called before a process starts for the first time. */
    void prepare(Node node) throws IOException {}

    /** Starts writing and reading, and returns once both are under way. */
    void startTraffic() throws ExecutionException, InterruptedException {
        if (settled == null) {
            settled = ledger.sendSettled(this::anyInstance);
            ledger.verify(instances.get(0));
        }
        flowing = true;
        repeat(() -> {
            ledger.sendBatch(this::anyInstance);
            batches.incrementAndGet();
        });
        repeat(() -> instances.forEach(this::read));
        flow(5);
    }

    /** Waits until this many more batches have been accepted, and a query has been answered. */
    void flow(int more) throws ExecutionException, InterruptedException {
        int sent = batches.get();
        int answered = exactAnswers.get();
        Node.until(
                "traffic flows",
                () -> (batches.get() >= sent + more && exactAnswers.get() > answered)
                        || traffic.stream().anyMatch(Future::isDone));
        for (Future<?> thread : traffic) {
            if (thread.isDone()) {
                thread.get();
            }
        }
    }

    void stopTraffic() throws ExecutionException, InterruptedException {
        flowing = false;
        for (Future<?> thread : traffic) {
            thread.get();
        }
        traffic.clear();
    }

    /** Lets more traffic through, stops it, and checks that each instance counts every accepted document once. */
    void verify(Node... survivors) throws ExecutionException, InterruptedException {
        flow(3);
        stopTraffic();
        for (Node instance : survivors) {
            ledger.verify(instance);
        }
    }

    /** Checks that the changelog alone gives the same answers, which local stores could hide. */
    void verifyFromChangelog(Node... running) throws IOException, InterruptedException {
        for (Node instance : running) {
            instance.stop();
            instance.deleteState();
        }
        ledger.verify(running[0].start());
    }

    /** Waits until the instance's status satisfies a condition. */
    static void untilStatus(Node instance, String what, Predicate<JsonNode> condition) {
        Node.until(what, () -> {
            instance.checkAlive();
            Node.Reply reply = instance.get("/v1/status");
            return reply.status() == 200 && condition.test(reply.json());
        });
    }

    static void untilOwners(Node instance, int owners) {
        untilStatus(
                instance,
                owners + " instances hold the shards",
                status -> status.get("shards").findValuesAsText("instance").stream()
                                .distinct()
                                .count()
                        == owners);
    }

    Node anyInstance() {
        return instances.get(ThreadLocalRandom.current().nextInt(instances.size()));
    }

    private void repeat(Runnable step) {
        Callable<Void> loop = () -> {
            while (flowing) {
                step.run();
                Thread.sleep(PAUSE_MILLIS);
            }
            return null;
        };
        traffic.add(threads.submit(loop));
    }

    /** The settled documents were committed long before any fault, so not even lag excuses a difference. */
    private void read(Node instance) {
        Node.Reply top = instance.get("/v1/top?k=10000&" + Ledger.SETTLED);
        assertThat(top.status()).as(top.body()).isIn(0, 200, 503);
        if (top.status() == 200) {
            assertThat(Ledger.counts(top.json()))
                    .as("seed %d, %s", SEED, instance.address())
                    .isEqualTo(settled);
            exactAnswers.incrementAndGet();
        } else if (top.status() == 503) {
            refusals.incrementAndGet();
        }
        Node.Reply texts = instance.get("/v1/documents/" + Ledger.SETTLED_ID);
        assertThat(texts.status()).as(texts.body()).isIn(0, 200, 503);
        Node.Reply metrics = instance.get("/metrics");
        assertThat(metrics.status()).as(metrics.body()).isIn(0, 200, 503);
    }
}
