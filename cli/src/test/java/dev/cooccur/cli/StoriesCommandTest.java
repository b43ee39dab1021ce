package dev.cooccur.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class StoriesCommandTest {
    private static final String BUSY = "{\"detail\":\"40% of the documents are read\",\"progress\":0.4}";
    private static final String ANSWER = """
            {"total":3,"stories":[{"title":"Checkout \\u001b[2J fails","terms":["checkout"],"q":"checkout","state":"ended",
             "first":"2024-03-06T00:00:00Z","last":"2024-03-06T09:29:10Z","documents":1200,"distinct":900,"expected":0.25}]}""";

    @Test
    void itWaitsForTheScanAndPrintsTitlesAsText() throws IOException {
        List<String> requests = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().toString());
            exchange.getResponseHeaders().add("Retry-After", "1");
            exchange.sendResponseHeaders(requests.size() == 1 ? 503 : 200, 0);
            exchange.getResponseBody().write((requests.size() == 1 ? BUSY : ANSWER).getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        try {
            Run run = Run.of(
                    "stories",
                    "web",
                    "--copies",
                    "--url",
                    "127.0.0.1:" + server.getAddress().getPort());

            assertThat(requests).hasSize(2).containsOnly("/v1/stories?q=web&copies=true");
            assertThat(run.err()).contains("40%");
            assertThat(run.out())
                    .contains("1. Checkout \ufffd[2J fails", "2024-03-06 00:00 to 2024-03-06 09:29 UTC")
                    .contains("1,200 documents (900 distinct)", "Stories: 1 of 3.");
        } finally {
            server.stop(0);
        }
    }
}
