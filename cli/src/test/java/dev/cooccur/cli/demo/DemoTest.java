package dev.cooccur.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.Main;
import dev.cooccur.cli.client.ApiClient;
import dev.cooccur.cli.client.Parameters;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo as a process of its own, since only a signal stops it. */
class DemoTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(4);

    @TempDir
    Path folder;

    @Test
    void aDefectBreaksAndNothingIsLeftBehind() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Path output = folder.resolve("output");
        Process demo = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx1g",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "demo",
                        "--port=0",
                        "--token=secret")
                .directory(temporary.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            await().atMost(TIMEOUT)
                    .until(() -> !demo.isAlive() || Files.readString(output).contains("See it at"));
            String printed = Files.readString(output);
            assertThat(printed).containsPattern("(?s)generated complaints.*ALERT .* defects: .*melted");

            URI url = URI.create(printed.replaceFirst("(?s).*Ready at (\\S+).*", "$1"));
            ApiClient api = new ApiClient(url, "secret");
            assertThat(api.get("/v1/alerts", new Parameters()).get("alerts")).hasSize(1);
            JsonNode origins =
                    api.get("/v1/top", new Parameters().with("field", "origin")).json();
            assertThat(origins.at("/terms/0/term").asText()).isEqualTo("origin:generated");
            assertThat(origins.at("/terms/0/count").asLong())
                    .isEqualTo(origins.get("documents").asLong())
                    .isGreaterThan(20_000);

            demo.destroy();
            assertThat(demo.waitFor(TIMEOUT.toSeconds(), TimeUnit.SECONDS)).isTrue();
            assertThat(Files.readString(output)).endsWith("deleted the demo's data." + System.lineSeparator());
            assertThat(temporary).isEmptyDirectory();
        } finally {
            demo.destroyForcibly();
        }
    }
}
