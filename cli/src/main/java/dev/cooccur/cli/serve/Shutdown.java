package dev.cooccur.cli.serve;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;

/**
 * Lets a command stop in its own order after Ctrl-C or SIGTERM. The process lives until this is closed, so open it
 * first in a try-with-resources. Both waits are bounded, since nothing accepted is lost even by a kill.
 */
public final class Shutdown implements AutoCloseable {
    /** A start that takes longer is waiting for a Kafka that may never answer. */
    private static final long SECONDS_TO_FINISH_STARTING = 8;

    private static final long SECONDS_TO_STOP = 45;

    private final CompletableFuture<Void> requested = new CompletableFuture<>();
    private final CountDownLatch running = new CountDownLatch(1);
    private final CountDownLatch done = new CountDownLatch(1);

    private Shutdown() {}

    public static Shutdown watch() {
        Shutdown shutdown = new Shutdown();
        Runtime.getRuntime().addShutdownHook(new Thread(shutdown::holdProcess, "shutdown"));
        return shutdown;
    }

    /** Waits for a signal, or for {@code stopped}, whose failure it throws. */
    public void await(CompletableFuture<?> stopped) throws InterruptedException, ExecutionException {
        running.countDown();
        CompletableFuture.anyOf(requested, stopped).get();
    }

    @Override
    public void close() {
        running.countDown();
        done.countDown();
    }

    private void holdProcess() {
        requested.complete(null);
        try {
            if (running.await(SECONDS_TO_FINISH_STARTING, SECONDS)) {
                done.await(SECONDS_TO_STOP, SECONDS);
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
