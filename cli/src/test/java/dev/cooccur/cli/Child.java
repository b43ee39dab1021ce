package dev.cooccur.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A command in a process of its own, with both of its outputs in one file. */
public final class Child implements AutoCloseable {
    /** Tests judge what happens, not how fast. */
    public static final Duration TIMEOUT = Duration.ofMinutes(4);

    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    public static final String CLASS_PATH = System.getProperty("java.class.path");

    private final Path output;
    private final Process process;

    public Child(Path folder, Map<String, String> variables, List<String> command) throws IOException {
        output = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("COOCCUR_"));
        builder.environment().putAll(variables);
        process = builder.start();
    }

    /** The start of a command line for a JVM that lives only seconds. */
    public static List<String> quickJava() {
        return List.of(JAVA, "-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    }

    String output() throws IOException {
        return Files.readString(output);
    }

    /** Waits until the output holds the pattern, and returns the first match. */
    public MatchResult awaitOutput(String regex) {
        return await(regex)
                .atMost(TIMEOUT)
                .until(
                        () -> {
                            assertThat(process.isAlive()).as(output()).isTrue();
                            return Pattern.compile(regex)
                                    .matcher(output())
                                    .results()
                                    .findFirst();
                        },
                        match -> match.isPresent())
                .orElseThrow();
    }

    int awaitExit() {
        assertThat(process.onExit()).succeedsWithin(TIMEOUT);
        return process.exitValue();
    }

    /** Sends SIGTERM, and waits. */
    public void stop() {
        process.destroy();
        awaitExit();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
