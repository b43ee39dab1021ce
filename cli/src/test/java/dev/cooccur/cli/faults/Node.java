package dev.cooccur.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cooccur.cli.Main;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.awaitility.Awaitility;

/** A {@code serve} or {@code broker} process, which keeps its port and its data folder from one life to the next. */
final class Node {
    /** Far more than any recovery should take: these tests judge outcomes, not speed. */
    static final Duration TIMEOUT = Duration.ofMinutes(3);

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A status of 0 means that no answer came. */
    record Reply(int status, String body) {
        JsonNode json() {
            try {
                return JSON.readTree(body);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    final Path data;
    final int port;
    private final List<String> command = new ArrayList<>();
    private final Path output;
    private volatile Process process;

    /** Where the next life finds its classes. */
    String classPath = System.getProperty("java.class.path");

    Node(Path folder, String subcommand, List<String> options) throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        data = folder.resolve(subcommand + "-" + port);
        output = folder.resolve(subcommand + "-" + port + ".out");
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+ExitOnOutOfMemoryError",
                // These processes are many and short-lived, so a quick start matters more than peak speed.
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                Main.class.getName(),
                subcommand,
                "--data",
                data.toString(),
                "--port",
                String.valueOf(port)));
        command.addAll(options);
    }

    static void until(String what, Callable<Boolean> condition) {
        Awaitility.await(what)
                .atMost(TIMEOUT)
                .pollInterval(Duration.ofMillis(200))
                .until(condition);
    }

    String address() {
        return "127.0.0.1:" + port;
    }

    Node start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(output.toFile()));
        builder.environment().keySet().removeIf(name -> name.startsWith("COOCCUR_"));
        builder.environment().put("CLASSPATH", classPath);
        process = builder.start();
        return this;
    }

    /** Waits until this instance answers for every shard. */
    Node ready() {
        until(address() + " is ready", () -> {
            checkAlive();
            return get("/readyz").status() == 200;
        });
        return this;
    }

    boolean holdsShards() throws IOException {
        checkAlive();
        return get("/metrics").status() == 200 && metric("cooccur_shards") > 0;
    }

    Node printed(String text) {
        until(address() + " prints " + text, () -> {
            checkAlive();
            return Files.readString(output).contains(text);
        });
        return this;
    }

    void checkAlive() throws IOException {
        if (!process.isAlive()) {
            String printed = Files.readString(output);
            throw new AssertionError(address() + " exited with " + process.exitValue() + ":\n"
                    + printed.substring(Math.max(0, printed.length() - 5000)));
        }
    }

    /** {@code kill -9}. */
    void kill() throws InterruptedException {
        if (process != null) {
            process.destroyForcibly().waitFor();
        }
    }

    void stop() throws InterruptedException {
        process.destroy();
        assertThat(process.waitFor(TIMEOUT.toSeconds(), TimeUnit.SECONDS))
                .as("%s stops", address())
                .isTrue();
    }

    void signal(String name) throws IOException, InterruptedException {
        run("sh", "-c", "kill -" + name + " " + process.pid());
    }

    /** Runs a full collection, so that the heap in use is what is live. */
    void collectGarbage() throws IOException, InterruptedException {
        run(
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                String.valueOf(process.pid()),
                "GC.run");
    }

    /** Runs a program that must succeed. */
    static void run(String... command) throws IOException, InterruptedException {
        Process program = new ProcessBuilder(command).redirectErrorStream(true).start();
        String printed = new String(program.getInputStream().readAllBytes(), UTF_8);
        assertThat(program.waitFor()).as(printed).isZero();
    }

    void deleteState() throws IOException {
        Utils.delete(data.resolve("state").toFile());
    }

    List<Path> stateFiles() throws IOException {
        try (Stream<Path> files = Files.walk(data.resolve("state"))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** The sum of a metric's samples. */
    double metric(String name) {
        List<String> samples = get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name))
                .toList();
        assertThat(samples).as(name).isNotEmpty();
        return samples.stream()
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    Reply get(String path) {
        return call("GET", path, "");
    }

    Reply call(String method, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://" + address() + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", "application/x-ndjson")
                .timeout(Duration.ofSeconds(20))
                .build();
        try {
            HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            return new Reply(response.statusCode(), response.body());
        } catch (IOException unreachable) {
            return new Reply(0, unreachable.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
