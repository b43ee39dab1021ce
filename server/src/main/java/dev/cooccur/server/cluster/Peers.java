package dev.cooccur.server.cluster;

import dev.cooccur.index.Deadline;
import dev.cooccur.server.http.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.net.HttpURLConnection;
import java.net.Proxy;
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
 * <p>It uses {@link HttpURLConnection}, which can time out in the middle of a body and does its I/O on the calling
 * thread; the JDK's newer client does neither. The pool needs no bound of its own, since every caller was admitted and
 * ends its calls.
 */
final class Peers implements AutoCloseable {
    private static final int CONNECT_MILLIS = 2_000;

    /** Lets a peer's own "out of time" arrive before we give up on it. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    private final String index;
    private final @Nullable String token;
    private final Predicate<String> hasLeft;
    private final ExecutorService callers = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "peer-call");
        thread.setDaemon(true);
        return thread;
    });

    /** An instance, and the shards that it is asked about. */
    record Peer(String address, List<Integer> shards) {}

    /** {@code hasLeft} tells whether Kafka has taken all shards away from an address. */
    Peers(String index, @Nullable String token, Predicate<String> hasLeft) {
        this.index = index;
        this.token = token;
        this.hasLeft = hasLeft;
    }

    PeerCall start(Peer peer, String call, Object question, Type answerType, Duration timeout) {
        HttpURLConnection connection = reach(peer, () -> prepare(peer, call, timeout));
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
    private HttpURLConnection prepare(Peer peer, String call, Duration timeout) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create("http://" + peer.address() + Wire.path(index, call))
                        .toURL()
                        .openConnection(Proxy.NO_PROXY);
        connection.setRequestMethod("POST");
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setReadTimeout((int) Math.min(timeout.plus(GRACE).toMillis(), Integer.MAX_VALUE));
        if (token != null) {
            connection.setRequestProperty("Authorization", "Bearer " + token);
        }
        connection.setRequestProperty("Content-Type", Json.MEDIA_TYPE);
        connection.setDoOutput(true);
        return connection;
    }

    private static InputStream send(Peer peer, HttpURLConnection connection, Object question) throws IOException {
        byte[] body = Wire.write(question);
        try (OutputStream out = connection.getOutputStream()) {
            out.write(body);
        }
        int status = connection.getResponseCode();
        if (status == 200) {
            return connection.getInputStream();
        }
        try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            throw Wire.failure(peer.address(), peer.shards(), status, in == null ? new byte[0] : in.readAllBytes());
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
