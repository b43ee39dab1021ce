package dev.cooccur.server.http;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;

/** Lets a few requests of one kind run and a few more wait their turn. The rest get a 429. */
public final class Admission {
    private final String kind;
    private final int places;
    private final Semaphore present;
    private final Semaphore running;

    @FunctionalInterface
    public interface Work<R> {
        R run() throws IOException, InterruptedException;
    }

    /** The {@code kind} is a plural for messages, such as "queries". */
    public Admission(String kind, int running, int waiting) {
        this.kind = kind;
        this.places = running + waiting;
        this.present = new Semaphore(places);
        this.running = new Semaphore(running, true);
    }

    /** Runs the work on this thread, if its turn comes within {@code timeout}. */
    public <R> R run(Duration timeout, Work<R> work) throws IOException, InterruptedException {
        if (!present.tryAcquire()) {
            throw refusal("the limit is " + places);
        }
        try {
            if (!running.tryAcquire(timeout.toNanos(), NANOSECONDS)) {
                throw refusal("no turn came within " + timeout.toMillis() + " ms");
            }
            try {
                return work.run();
            } finally {
                running.release();
            }
        } finally {
            present.release();
        }
    }

    private ProblemException refusal(String cause) {
        return ProblemException.tooManyRequests("too many " + kind + " at once; " + cause);
    }
}
