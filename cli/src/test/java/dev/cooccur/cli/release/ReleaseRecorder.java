package dev.cooccur.cli.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cooccur.cli.Child;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Utils;

/**
 * Writes the snapshot that {@link ReleaseTest} holds later builds to: a data folder of generated documents, the answers
 * to {@code releases/questions.txt}, and the {@link Surface}. Run it with the release's jars on the class path, as
 * CONTRIBUTING.md shows.
 */
final class ReleaseRecorder {
    private static final long START = 1_700_000_000;
    private static final List<String> PARTS =
            List.of("brakes", "pedal", "engine", "mirror", "wiper", "door", "Ölwanne", "seat");
    private static final List<String> FAULTS =
            List.of("is not working", "went down", "makes a noise", "shows E-207", "leaks");

    private ReleaseRecorder() {}

    /** The argument is the folder to write, below {@code src/test/resources/releases}. */
    public static void main(String[] arguments) throws Exception {
        Path snapshot = Files.createDirectories(Path.of(arguments[0]));
        Path scratch = Files.createTempDirectory("release");
        fill(scratch);
        zip(scratch.resolve("data"), snapshot.resolve("data.zip"));
        try (ReleasedServer server = new ReleasedServer(scratch)) {
            List<String> exchanges = new ArrayList<>();
            for (String question : Files.readAllLines(snapshot.resolveSibling("questions.txt"))) {
                exchanges.add(server.ask(question).toString());
            }
            Files.write(snapshot.resolve("answers.jsonl"), exchanges);
            Files.write(snapshot.resolve("routes.txt"), Surface.routes(server.get("/openapi.json")));
            Files.write(
                    snapshot.resolve("metrics.txt"),
                    Surface.metrics(server.get("/metrics").asText()));
        }
        Files.write(snapshot.resolve("java.txt"), Surface.java());
        Files.write(snapshot.resolve("commands.txt"), Surface.commands());
        Utils.delete(scratch.toFile());
    }

    /** Leaves sealed and open segments, deletions and replacements in both, a rule and its alert. */
    private static void fill(Path folder) throws Exception {
        int kafkaPort;
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            kafkaPort = probe.getLocalPort();
        }
        try (ReleasedServer server = new ReleasedServer(folder, "--kafka-port", String.valueOf(kafkaPort))) {
            Random random = new Random(1);
            change(server, "POST /v1/documents?wait=true " + complaints(random, 0, 500));
            change(server, "POST /v1/rebuild?wait=true");
            change(server, "POST /v1/documents?wait=true " + complaints(random, 490, 600));
            change(server, "DELETE /v1/documents/c7?wait=true");
            change(server, "DELETE /v1/documents/c550?wait=true");
            change(server, "PUT /v1/rules/defects {\"window\": \"1h\", \"baseline\": \"24h\", \"every\": \"1h\"}");
            change(
                    server,
                    "POST /v1/documents?wait=true "
                            + IntStream.range(0, 12)
                                    .mapToObj(i -> "{\"id\": \"s%d\", \"time\": %d, \"text\": \"Airbag inflator\"}\n"
                                            .formatted(i, START + 89_900 + i))
                                    .collect(Collectors.joining()));
            await().atMost(Child.TIMEOUT)
                    .until(() -> !server.get("/v1/alerts").get("alerts").isEmpty());
            keepAlertsForever(kafkaPort);
            server.stop();
        }
    }

    private static String complaints(Random random, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> """
                        {"id": "c%d", "time": %d, "text": "The %s %s", "terms": ["Lot %d"], "fields": {"make": "%s"}}
                        """.formatted(
                                i,
                                START + 150L * i,
                                PARTS.get(random.nextInt(1 + random.nextInt(PARTS.size()))),
                                FAULTS.get(random.nextInt(FAULTS.size())),
                                random.nextInt(40),
                                random.nextBoolean() ? "Aster" : "Borea"))
                .collect(Collectors.joining());
    }

    private static void change(ReleasedServer server, String request) throws IOException, InterruptedException {
        assertThat(server.ask(request).get("status").asInt()).as(request).isBetween(200, 204);
    }

    /** Otherwise the broker would drop the alert once the snapshot is 90 days old. */
    private static void keepAlertsForever(int kafkaPort) throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", "127.0.0.1:" + kafkaPort))) {
            ConfigResource alerts = new ConfigResource(ConfigResource.Type.TOPIC, "cooccur-alerts");
            AlterConfigOp forever = new AlterConfigOp(new ConfigEntry("retention.ms", "-1"), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(alerts, List.of(forever)))
                    .all()
                    .get();
        }
    }

    /** Leaves out log files, which describe the machine and hold no data. */
    private static void zip(Path data, Path archive) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive));
                Stream<Path> files = Files.walk(data)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = data.relativize(file).toString();
                if (name.matches("(kafka|state)/.*") && !name.matches(".*/LOG(\\.old.*)?")) {
                    zip.putNextEntry(new ZipEntry(name));
                    Files.copy(file, zip);
                }
            }
        }
    }
}
