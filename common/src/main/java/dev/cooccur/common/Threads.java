package dev.cooccur.common;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads for executors. */
public final class Threads {
    private Threads() {}

    /** A pool for optional work: it drops a task that none of its threads is free to start. */
    public static ExecutorService ifFree(int threads, String name) {
        return new ThreadPoolExecutor(
                0,
                threads,
                1,
                TimeUnit.MINUTES,
                new SynchronousQueue<>(),
                daemons(name),
                new ThreadPoolExecutor.DiscardPolicy());
    }

    /** Makes threads called {@code name-1}, {@code name-2} and so on, which do not keep the JVM alive. */
    public static ThreadFactory daemons(String name) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }
}
