package dev.cooccur.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.cooccur.server.http.Request;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void asksAboutTheIndexsOwnTermsOnlyWhileNothingIsIndexed() throws Exception {
        Set<String> asked = ConcurrentHashMap.newKeySet();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/v1/top", exchange -> {
            if (exchange.getRequestHeaders().containsKey(Request.WARM_UP_HEADER)) {
                asked.add(exchange.getRequestURI().getQuery());
            }
            byte[] answer = "{\"terms\": [{\"term\": \"5\\\"\"}]}".getBytes(UTF_8);
            exchange.sendResponseHeaders(200, answer.length);
            exchange.getResponseBody().write(answer);
            exchange.close();
        });
        server.start();
        try {
            AtomicLong indexed = new AtomicLong();
            WarmUp warmUp =
                    new WarmUp("http://127.0.0.1:" + server.getAddress().getPort(), null, indexed::get, () -> 50_000);

            for (int step = 0; step < 3; step++) {
                indexed.incrementAndGet();
                warmUp.step();
            }
            assertThat(asked).containsExactly("partial=true&q=cooccur");

            for (int step = 0; step < 15 && asked.size() < 4; step++) {
                warmUp.step();
            }
            assertThat(asked).contains("k=100&q=\"5\\\"\"", "k=100&q=\"5\\\"\"&by=jlh");
        } finally {
            server.stop(0);
        }
    }
}
