package dev.cooccur.topology.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** A schema registry on loopback that answers as Confluent's does, to the user {@code user}. */
final class StubRegistry implements AutoCloseable {
    static final String SECRET = "se/cr+et@1";

    final AtomicInteger calls = new AtomicInteger();

    /** A status to answer every call with, or 0. */
    volatile int outage;

    private final Map<String, Object> entries = new ConcurrentHashMap<>();
    private final Set<String> softDeleted = ConcurrentHashMap.newKeySet();
    private final HttpServer server;

    StubRegistry() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    void put(String path, Object entry) {
        entries.put(path, entry);
    }

    void softDelete(String path) {
        softDeleted.add(path);
    }

    RegistryUrl url() {
        return RegistryUrl.parse(
                "http://user:" + SECRET + "@127.0.0.1:" + server.getAddress().getPort() + "/");
    }

    private void answer(HttpExchange exchange) throws IOException {
        calls.incrementAndGet();
        String path = exchange.getRequestURI().getPath();
        boolean hidden = softDeleted.contains(path)
                && !"deleted=true".equals(exchange.getRequestURI().getQuery());
        Object entry = hidden ? null : entries.get(path);
        String expected = "Basic " + Base64.getEncoder().encodeToString(("user:" + SECRET).getBytes(UTF_8));
        boolean known = expected.equals(exchange.getRequestHeaders().getFirst("Authorization"));
        byte[] body = outage != 0
                ? "<html>Try later</html>".getBytes(UTF_8)
                : new ObjectMapper().writeValueAsBytes(entry != null && known ? entry : Map.of("error_code", 40403));
        exchange.getResponseHeaders().add("Connection", "close");
        exchange.sendResponseHeaders(outage != 0 ? outage : !known ? 401 : entry == null ? 404 : 200, body.length);
        try (exchange) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
