package dev.cooccur.common;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that repeats a step until it is closed. A step that fails is logged once and tried again after a pause. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final long RETRY_MILLIS = 500;
    private static final long STOP_MILLIS = 2_000;

    /** Does a bounded amount of work, and waits or sleeps if there is none. */
    public interface Task {
        void step() throws InterruptedException, ExecutionException;

        /** Runs on the worker's thread as it ends. */
        default void finish() {}
    }

    private final Thread thread;
    private volatile boolean closed;

    /** Starts the thread. */
    public Worker(String name, Task task) {
        thread = new Thread(() -> run(name, task), name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Starts a worker that pauses before each step. */
    public static Worker every(Duration pause, String name, Task task) {
        return new Worker(name, new Task() {
            @Override
            public void step() throws InterruptedException, ExecutionException {
                Thread.sleep(pause.toMillis());
                task.step();
            }

            @Override
            public void finish() {
                task.finish();
            }
        });
    }

    private void run(String name, Task task) {
        try {
            for (boolean failing = false; !closed; ) {
                try {
                    task.step();
                    failing = false;
                } catch (ExecutionException | RuntimeException | OutOfMemoryError failure) {
                    if (!failing && !closed) {
                        LOG.warn("{} failed, and will keep trying: {}", name, Causes.rootMessage(failure));
                        LOG.debug("The failure of {}", name, failure);
                    }
                    failing = true;
                    Thread.sleep(RETRY_MILLIS);
                }
            }
        } catch (InterruptedException closing) {
            LOG.debug("{} was told to stop", name);
        } finally {
            // Kafka's clients refuse to close on a thread that is marked as interrupted.
            Thread.interrupted();
            task.finish();
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
