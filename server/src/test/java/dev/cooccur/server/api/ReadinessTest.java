package dev.cooccur.server.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.server.TestClient;
import dev.cooccur.server.TestServer;
import dev.cooccur.server.http.HttpServer;
import dev.cooccur.server.http.HttpSettings;
import dev.cooccur.server.http.Listener;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class ReadinessTest {
    @Test
    void anInstanceIsNotReadyUntilItsRulesAreSaved() {
        AtomicBoolean saved = new AtomicBoolean();
        PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        OperationRoutes routes = new OperationRoutes(TestServer.empty().server().cluster(), saved::get, metrics);
        Listener listener = Listener.bind(HttpSettings.loopback(0, null));
        HttpServer server = new HttpServer(listener, routes.routes(), metrics);
        try (server) {
            TestClient client = new TestClient(listener.url(), null);
            assertThat(client.call("GET", "/readyz").problem(503)).contains("--rule");

            saved.set(true);

            client.get("/readyz");
        }
    }
}
