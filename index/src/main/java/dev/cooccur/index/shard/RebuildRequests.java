package dev.cooccur.index.shard;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Requests for a full rebuild. All that arrive while one runs are served together by the next. */
final class RebuildRequests {
    private @Nullable CompletableFuture<Void> waiting;
    private @Nullable CompletableFuture<Void> running;
    private @Nullable RuntimeException closed;

    synchronized CompletableFuture<Void> add() {
        if (closed != null) {
            return CompletableFuture.failedFuture(closed);
        }
        if (waiting == null) {
            waiting = new CompletableFuture<>();
        }
        return waiting.copy();
    }

    /** Takes the waiting requests on, and tells whether there were any. */
    synchronized boolean begin() {
        running = waiting;
        waiting = null;
        return running != null;
    }

    synchronized void complete() {
        if (running != null) {
            running.complete(null);
            running = null;
        }
    }

    synchronized void close(RuntimeException cause) {
        closed = cause;
        if (running != null) {
            running.completeExceptionally(cause);
        }
        if (waiting != null) {
            waiting.completeExceptionally(cause);
        }
    }
}
