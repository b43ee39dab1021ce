package dev.cooccur.server.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.cooccur.server.http.Json;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.topology.Pipeline;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Calls other instances.
 *
 * <p>It uses {@link HttpURLConnection}, which can time out in the middle of a body and does its I/O on the calling
 * thread; the JDK's newer client does neither. The pool needs no bound of its own, since every caller was admitted.
 */
final class Peers implements AutoCloseable {
    private static final int CONNECT_MILLIS = 2_000;

    /** Lets a peer's own "out of time" arrive before we give up on it. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    private static final long OWNER_CHECK_MILLIS = 250;

    private final Pipeline pipeline;
    private final @Nullable String token;
    private final ExecutorService callers = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "peer-call");
        thread.setDaemon(true);
        return thread;
    });

    /** An instance, and the shards that it is asked about. */
    record Peer(String address, List<Integer> shards) {}

    Peers(Pipeline pipeline, @Nullable String token) {
        this.pipeline = pipeline;
        this.token = token;
    }

    /** Starts a call. The supplier waits for its answer, or throws what the call would have thrown here. */
    Supplier<Object> start(Peer peer, String call, Object question, Type answerType, Duration timeout) {
        return inBackground(peer, () -> {
            try (InputStream answer = open(peer, call, question, timeout)) {
                return Wire.read(answer.readAllBytes(), answerType);
            }
        });
    }

    /** Copies a long answer. The timeout is for silence, not for the whole. */
    void copy(Peer peer, String call, Object question, Duration timeout, OutputStream out) throws IOException {
        try (InputStream answer = reach(peer, () -> open(peer, call, question, timeout))) {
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

    private InputStream open(Peer peer, String call, Object question, Duration timeout) throws IOException {
        String path = Wire.path(pipeline.settings().name(), call);
        HttpURLConnection connection = send(peer, "POST", path, Map.of(), Wire.write(question), timeout);
        int status = connection.getResponseCode();
        if (status != 200) {
            throw Wire.failure(peer.address(), peer.shards(), status, body(connection));
        }
        return connection.getInputStream();
    }

    private HttpURLConnection send(
            Peer peer, String method, String target, Map<String, String> headers, byte[] body, Duration timeout)
            throws IOException {
        HttpURLConnection connection = (HttpURLConnection)
                URI.create("http://" + peer.address() + target).toURL().openConnection(Proxy.NO_PROXY);
        connection.setRequestMethod(method);
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setReadTimeout((int) Math.min(timeout.plus(GRACE).toMillis(), Integer.MAX_VALUE));
        headers.forEach(connection::setRequestProperty);
        if (token != null) {
            connection.setRequestProperty("Authorization", "Bearer " + token);
        }
        if (body.length > 0) {
            connection.setRequestProperty("Content-Type", Json.MEDIA_TYPE);
            connection.setDoOutput(true);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body);
            }
        }
        return connection;
    }

    private static byte[] body(HttpURLConnection connection) throws IOException {
        try (InputStream in =
                connection.getResponseCode() < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            return in == null ? new byte[0] : in.readAllBytes();
        }
    }

    private <A> Supplier<A> inBackground(Peer peer, Exchange<A> exchange) {
        Callable<A> task = () -> reach(peer, exchange);
        Future<A> answer = callers.submit(task);
        return () -> await(peer, answer);
    }

    /** A frozen peer neither answers nor hangs up, so the wait also ends once Kafka has taken its shards away. */
    private <A> A await(Peer peer, Future<A> answer) {
        while (true) {
            try {
                return answer.get(OWNER_CHECK_MILLIS, MILLISECONDS);
            } catch (TimeoutException silent) {
                Map<Integer, String> owners = pipeline.owners();
                if (owners.size() == pipeline.settings().shards() && !owners.containsValue(peer.address())) {
                    throw new ShardsUnavailableException(peer.shards(), peer.address() + " has left the cluster");
                }
            } catch (ExecutionException failed) {
                throw failed.getCause() instanceof RuntimeException failure
                        ? failure
                        : new IllegalStateException(failed.getCause());
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
                throw ProblemException.unavailable("the server is stopping");
            }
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
