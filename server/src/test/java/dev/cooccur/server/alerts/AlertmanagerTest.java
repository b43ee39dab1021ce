package dev.cooccur.server.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.alerting.webhooks.Receiver;
import dev.cooccur.server.TestClient;
import dev.cooccur.server.TestServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Delivery to Prometheus Alertmanager itself. It is skipped unless that is on the PATH, as Debian's package puts it. */
class AlertmanagerTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final long END = Instant.parse("2026-03-14T12:00:00Z").toEpochMilli();

    /** An alert without an end would expire long before its group is next notified. */
    private static final String CONFIG = """
            global: {resolve_timeout: 1s}
            route: {receiver: desk, group_by: [rule], group_wait: 3s, group_interval: 4s}
            receivers:
              - name: desk
                webhook_configs: [{url: "%s", send_resolved: true}]
            """;

    @Test
    void anAlertOutlastsTheResolveTimeoutAndIsResolvedWhenDismissed(@TempDir Path folder) throws Exception {
        Optional<Path> program = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(place -> Stream.of(Path.of(place, "prometheus-alertmanager"), Path.of(place, "alertmanager")))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent(), "Alertmanager is not installed");
        String address = "127.0.0.1:" + freePort();
        String webhook = "am=alertmanager:http://" + address + "/api/v2/alerts";
        try (Receiver desk = new Receiver();
                TestServer server = TestServer.start(
                        "alertmanager", null, given -> given.shards(1).webhooks(List.of(webhook)))) {
            Process alertmanager = new ProcessBuilder(
                            program.get().toString(),
                            "--config.file="
                                    + Files.writeString(folder.resolve("config.yml"), CONFIG.formatted(desk.url())),
                            "--storage.path=" + folder,
                            "--web.listen-address=" + address,
                            "--cluster.listen-address=")
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
            try {
                server.call("PUT", "/v1/rules/defects", "{\"window\": \"1h\", \"notify\": [\"am\"]}")
                        .ok();
                server.send(Collections.nCopies(500, document("chatter", END - 7_200_000)));
                server.send(Collections.nCopies(12, document("Battery smoke", END - 1)));
                await().atMost(TIMEOUT).until(() -> !desk.calls.isEmpty());

                JsonNode firing = TestClient.parse(desk.calls.get(0).body()).at("/alerts/0");
                assertThat(firing.get("status").asText()).isEqualTo("firing");
                assertThat(firing.at("/annotations/summary").asText()).isEqualTo("defects: Battery smoke");
                assertThat(firing.get("generatorURL").asText()).startsWith(server.url() + "/#explore?q=");

                String status = "/v1/alerts/" + firing.at("/labels/alert_id").asText() + "/status";
                server.call("PUT", status, "{\"status\": \"dismissed\"}").ok();
                await().atMost(TIMEOUT).until(() -> desk.calls.size() > 1);
                assertThat(TestClient.parse(desk.calls.get(1).body())
                                .get("status")
                                .asText())
                        .isEqualTo("resolved");
            } finally {
                alertmanager.destroyForcibly().waitFor();
            }
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    private static String document(String text, long time) {
        return "{\"time\": " + time + ", \"text\": \"" + text + "\"}";
    }
}
