package dev.cooccur.server.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.cooccur.common.HttpCall;
import dev.cooccur.index.Deadline;
import dev.cooccur.server.cluster.Peers.Peer;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A call to another instance that is under way. Whoever starts one must {@link #end} it. */
final class PeerCall {
    private static final Logger LOG = LoggerFactory.getLogger(PeerCall.class);
    private static final long CHECK_MILLIS = 250;

    private final Peer peer;
    private final HttpCall connection;
    private final Future<Object> answer;
    private final Deadline deadline;
    private final Predicate<String> hasLeft;
    private final Executor background;

    PeerCall(
            Peer peer,
            HttpCall connection,
            Future<Object> answer,
            Deadline deadline,
            Predicate<String> hasLeft,
            Executor background) {
        this.peer = peer;
        this.connection = connection;
        this.answer = answer;
        this.deadline = deadline;
        this.hasLeft = hasLeft;
        this.background = background;
    }

    /**
     * Waits for the answer, or throws what the call would have thrown here. A frozen peer neither reads, answers nor
     * hangs up, and a socket has no time limit for writes, so the wait has its own.
     */
    Object await() {
        while (true) {
            try {
                return answer.get(CHECK_MILLIS, MILLISECONDS);
            } catch (TimeoutException silent) {
                if (hasLeft.test(peer.address())) {
                    throw new ShardsUnavailableException(peer.shards(), peer.address() + " has left the cluster");
                }
                if (deadline.hasPassed()) {
                    throw new ShardsUnavailableException(
                            peer.shards(), "no answer from " + peer.address() + " in time");
                }
            } catch (ExecutionException failed) {
                throw failed.getCause() instanceof RuntimeException failure
                        ? failure
                        : new IllegalStateException(failed.getCause());
            } catch (InterruptedException stopping) {
                throw ClusterException.stopping();
            }
        }
    }

    /** Frees the thread and the socket of a call that is not done. Returns at once. */
    void end() {
        if (!answer.isDone()) {
            try {
                background.execute(this::hangUp);
            } catch (RejectedExecutionException stopping) {
                connection.disconnect();
            }
        }
    }

    /** Once is not enough: the connection may not be open yet, and it opens again after a failed write. */
    private void hangUp() {
        try {
            for (; !answer.isDone(); Thread.sleep(CHECK_MILLIS)) {
                try {
                    connection.disconnect();
                } catch (RuntimeException racedWithTheCaller) {
                    LOG.debug("Could not hang up on {}", peer.address(), racedWithTheCaller);
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }
}
