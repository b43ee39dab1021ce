package dev.cooccur.alerting.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;

/** A webhook's destination on loopback, which records its calls. */
public final class Receiver implements AutoCloseable {
    public record Call(String key, String authorization, String body, int status) {}

    public final List<Call> calls = new CopyOnWriteArrayList<>();
    public volatile ToIntFunction<String> statusForBody = body -> 200;
    public volatile Map<String, String> headers = Map.of();

    private final HttpServer server;

    public Receiver() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            int status = statusForBody.applyAsInt(body);
            calls.add(new Call(
                    exchange.getRequestHeaders().getFirst("Idempotency-Key"),
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    body,
                    status));
            headers.forEach(exchange.getResponseHeaders()::add);
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/s3cret";
    }

    /** The keys of the calls that it took. */
    public List<String> taken() {
        return calls.stream()
                .filter(call -> call.status() == 200)
                .map(Call::key)
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
