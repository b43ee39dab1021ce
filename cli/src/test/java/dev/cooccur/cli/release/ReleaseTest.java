package dev.cooccur.cli.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds this build to the snapshots of each release, which {@link ReleaseRecorder} made. Never edit a snapshot. */
class ReleaseTest {
    /** Members whose presence and type are promised, but not their contents. */
    private static final Set<String> FREE_CONTENTS = Set.of("detail", "message", "explain", "understood");

    static List<Path> releases() throws IOException {
        try (Stream<Path> entries = Files.list(Path.of("src/test/resources/releases"))) {
            return entries.filter(Files::isDirectory).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void keepsItsJavaClasses(Path release) throws Exception {
        assertThat(missing(release.resolve("java.txt"), Surface.java())).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void keepsItsCommandsOptionsAndVariables(Path release) throws IOException {
        assertThat(missing(release.resolve("commands.txt"), Surface.commands())).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void opensItsDataAndKeepsItsAnswersRoutesAndMetrics(Path release, @TempDir Path folder) throws Exception {
        unzip(release.resolve("data.zip"), folder.resolve("data"));
        SoftAssertions softly = new SoftAssertions();
        try (ReleasedServer server = new ReleasedServer(folder)) {
            for (String line : Files.readAllLines(release.resolve("answers.jsonl"))) {
                JsonNode released = ReleasedServer.JSON.readTree(line);
                String question = released.get("question").asText();
                // Status tells of this process and of how it happens to store things.
                boolean typesOnly = question.startsWith("GET /v1/status");
                compare(softly, question, released, server.ask(question), typesOnly);
            }
            softly.assertThat(missing(release.resolve("routes.txt"), Surface.routes(server.get("/openapi.json"))))
                    .isEmpty();
            softly.assertThat(missing(
                            release.resolve("metrics.txt"),
                            Surface.metrics(server.get("/metrics").asText())))
                    .isEmpty();
        }
        softly.assertAll();
    }

    private static List<String> missing(Path snapshot, Set<String> current) throws IOException {
        List<String> released = Files.readAllLines(snapshot);
        assertThat(released).isNotEmpty();
        return released.stream().filter(line -> !current.contains(line)).toList();
    }

    /** Objects may have gained members. Everything else must be as it was. */
    private static void compare(SoftAssertions softly, String where, JsonNode old, JsonNode now, boolean typesOnly) {
        if (now.getNodeType() != old.getNodeType()) {
            softly.fail("%s was %s, and is now %s", where, old, now.isMissingNode() ? "gone" : now);
        } else if (old.isObject()) {
            for (Map.Entry<String, JsonNode> member : old.properties()) {
                String name = member.getKey();
                if (FREE_CONTENTS.contains(name)) {
                    softly.assertThat(now.path(name).getNodeType())
                            .as("%s %s", where, name)
                            .isEqualTo(member.getValue().getNodeType());
                } else {
                    compare(softly, where + " " + name, member.getValue(), now.path(name), typesOnly);
                }
            }
        } else if (old.isArray()) {
            softly.assertThat(now.size()).as("the length of %s", where).isEqualTo(old.size());
            for (int i = 0; i < Math.min(old.size(), now.size()); i++) {
                compare(softly, where + "[" + i + "]", old.get(i), now.get(i), typesOnly);
            }
        } else if (old.isDouble() && !typesOnly) {
            softly.assertThat(now.asDouble()).as(where).isCloseTo(old.asDouble(), withinPercentage(1e-7));
        } else if (!typesOnly) {
            softly.assertThat(now.asText()).as(where).isEqualTo(old.asText());
        }
    }

    private static void unzip(Path archive, Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
    }
}
