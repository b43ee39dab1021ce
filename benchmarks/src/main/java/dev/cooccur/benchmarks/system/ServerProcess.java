package dev.cooccur.benchmarks.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.apache.lucene.util.IOUtils;

/** A server in a JVM of its own, with a scratch folder and a free port. Closing it stops it and deletes the folder. */
final class ServerProcess implements Closeable {
    private static final Duration TIMEOUT = Duration.ofMinutes(10);

    /** Rarely enough to cost the server next to nothing, often enough to time a load of several seconds. */
    private static final long POLL_NANOS = Duration.ofMillis(50).toNanos();

    private final Path folder = Files.createTempDirectory("cooccur-benchmark");
    private final Path log = folder.resolve("output");
    private final int port = freePort();
    private final ProcessBuilder command;
    private final Thread cleaner;
    private long startedAt;
    private volatile Process process;

    @FunctionalInterface
    interface Launch {
        ProcessBuilder on(String data, String port);
    }

    @FunctionalInterface
    interface Condition {
        boolean holds() throws IOException;
    }

    ServerProcess(Launch launch) throws IOException {
        command = launch.on(data().toString(), Integer.toString(port))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        startedAt = System.nanoTime();
        process = command.start();
        cleaner = new Thread(this::discard);
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    /** Returns once the server answers {@code ready} with a 200. */
    ServerProcess(Launch launch, Connection.Call ready) throws IOException {
        this(launch);
        await("a start", () -> answers(ready));
    }

    static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** Runs a command to its end and returns what it printed. */
    static String run(String... command) throws IOException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", command) + " failed:\n" + output);
        }
        return output.strip();
    }

    Path data() {
        return folder.resolve("data");
    }

    int port() {
        return port;
    }

    /** As {@code kill -9}. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Runs the same command on the same folder, after {@link #kill}. */
    void startAgain() throws IOException {
        startedAt = System.nanoTime();
        process = command.start();
    }

    /** Stops the server cleanly, starts it on the same folder, and returns once it answers {@code ready}. */
    void restart(Connection.Call ready) throws IOException {
        stop();
        startAgain();
        await("a restart", () -> answers(ready));
    }

    Connection connect() throws IOException {
        return new Connection(port);
    }

    JsonNode call(Connection.Call call) throws IOException {
        try (Connection connection = connect()) {
            return Connection.JSON.readTree(connection.send(call));
        }
    }

    void await(String what, Condition condition) throws IOException {
        for (long start = System.nanoTime(); !condition.holds(); LockSupport.parkNanos(POLL_NANOS)) {
            if (!process.isAlive() || System.nanoTime() - start > TIMEOUT.toNanos()) {
                throw new IOException("Gave up waiting for " + what + ". The server said:\n" + Files.readString(log));
            }
        }
    }

    double secondsSinceLaunch() {
        return Timing.secondsSince(startedAt);
    }

    double cpuSeconds() {
        return (double) process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    long residentBytes() throws IOException {
        return Long.parseLong(run("ps", "-o", "rss=", "-p", Long.toString(process.pid()))) << 10;
    }

    /** What a full collection leaves: the last number of a class histogram. */
    long liveHeapBytes() throws IOException {
        String histogram = run(jdkTool("jcmd"), Long.toString(process.pid()), "GC.class_histogram");
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }

    /** Stops the server first, so that what it held in memory is on the disk too. Holes in sparse files do not count. */
    long bytesOnDisk(String subfolder) throws IOException {
        stop();
        return allocatedBytes(data().resolve(subfolder));
    }

    private static long allocatedBytes(Path folder) throws IOException {
        return Long.parseLong(run("du", "-sk", folder.toString()).split("\\s", 2)[0]) << 10;
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(cleaner);
        discard();
    }

    private void discard() {
        stop();
        try {
            IOUtils.rm(folder);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void stop() {
        process.destroy();
        process.onExit().join();
    }

    boolean answers(Connection.Call call) {
        try (Connection connection = connect()) {
            connection.send(call);
            return true;
        } catch (IOException notYet) {
            return false;
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
