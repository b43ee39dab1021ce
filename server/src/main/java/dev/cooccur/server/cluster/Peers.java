package dev.cooccur.server.cluster;

import dev.cooccur.common.HttpCall;
import dev.cooccur.common.Threads;
import dev.cooccur.index.Deadline;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Calls other instances.
 *
 * <p>The pool needs no bound of its own, since every caller was admitted and ends its calls.
 */
final class Peers implements AutoCloseable {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);

    /** Lets a peer's own "out of time" arrive before we give up on it. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    private final String index;
    private final @Nullable String token;
    private final Predicate<String> hasLeft;
    private final ExecutorService callers = Executors.newCachedThreadPool(Threads.daemons("peer-call"));

    /** An instance, and the shards that it is asked about. */
    record Peer(String address, List<Integer> shards) {}

    /** {@code hasLeft} tells whether Kafka has taken all shards away from an address. */
    Peers(String index, @Nullable String token, Predicate<String> hasLeft) {
        this.index = index;
        this.token = token;
        this.hasLeft = hasLeft;
    }

    PeerCall start(Peer peer, String call, Object question, Type answerType, Duration timeout) {
        HttpCall connection = reach(peer, () -> prepare(peer, call, timeout));
        Future<Object> answer = callers.submit(() -> reach(peer, () -> {
            try (InputStream body = send(peer, connection, question)) {
                return Wire.read(body.readAllBytes(), answerType);
            }
        }));
        return new PeerCall(peer, connection, answer, Deadline.after(timeout.plus(GRACE)), hasLeft, callers);
    }

    /** Copies a long answer to a short question. The timeout is for silence, not for the whole. */
    void copy(Peer peer, String call, Object question, Duration timeout, OutputStream out) throws IOException {
        try (InputStream answer = reach(peer, () -> send(peer, prepare(peer, call, timeout), question))) {
            byte[] buffer = new byte[64 << 10];
            for (int length; (length = reach(peer, () -> answer.read(buffer))) >= 0; ) {
                out.write(buffer, 0, length);
            }
        }
    }

    @Override
    public void close() {
        callers.shutdownNow();
    }

    /** Does no I/O yet. */
    private HttpCall prepare(Peer peer, String call, Duration timeout) throws IOException {
        return HttpCall.direct("POST", URI.create("http://" + peer.address() + Wire.path(index, call)))
                .timeouts(CONNECT_TIMEOUT, timeout.plus(GRACE))
                .bearer(token);
    }

    private static InputStream send(Peer peer, HttpCall connection, Object question) throws IOException {
        int status = connection.send(Wire.write(question));
        if (status == 200) {
            return connection.body();
        }
        try (InputStream problem = connection.body()) {
            throw Wire.failure(peer.address(), peer.shards(), status, problem.readAllBytes());
        }
    }

    private static <A> A reach(Peer peer, Exchange<A> exchange) {
        try {
            return exchange.run();
        } catch (IOException failure) {
            throw new ShardsUnavailableException(
                    peer.shards(), "no answer from " + peer.address() + " (" + failure.getMessage() + ")");
        }
    }

    private interface Exchange<A> {
        A run() throws IOException;
    }
}
