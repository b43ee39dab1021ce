package dev.cooccur.topology;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Repeats requests to Kafka in the background. A chore that fails is logged once, and tried again. */
final class Chores implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

    interface Chore {
        void run() throws ExecutionException, InterruptedException;
    }

    /** A thread for each chore, so that one that waits for a lost broker delays no other. */
    private final ScheduledExecutorService executor = Executors.newScheduledThreadPool(4, daemons("cooccur-chore"));

    static ThreadFactory daemons(String name) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }

    void every(Duration pause, String what, Chore chore) {
        AtomicBoolean failing = new AtomicBoolean();
        Runnable guarded = () -> {
            try {
                chore.run();
                failing.set(false);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } catch (ExecutionException | RuntimeException | OutOfMemoryError e) {
                if (!failing.getAndSet(true) && !executor.isShutdown()) {
                    LOG.warn("Cannot {}, and will keep trying: {}", what, SetupException.rootMessage(e));
                }
            }
        };
        var unused =
                executor.scheduleWithFixedDelay(guarded, pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        executor.shutdownNow();
    }
}
