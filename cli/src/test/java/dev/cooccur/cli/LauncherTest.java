package dev.cooccur.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real {@code ./cooccur} in a tiny checkout, with stand-ins for Maven and Java that record their calls. */
class LauncherTest {
    @TempDir
    Path folder;

    private final Map<String, String> variables = new HashMap<>();
    private Path checkout;
    private Path link;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("a checkout");
        Files.createDirectories(checkout.resolve("cli/src/main"));
        for (String file : List.of("pom.xml", "cli/pom.xml", "cli/src/main/Main.java")) {
            Files.createFile(checkout.resolve(file));
        }
        Files.copy(Path.of("../cooccur"), checkout.resolve("cooccur"), COPY_ATTRIBUTES);
        Path runner = Path.of("src/main/archive/bin/cooccur");
        Files.createDirectories(checkout.resolve("cli").resolve(runner).getParent());
        Files.copy(runner, checkout.resolve("cli").resolve(runner), COPY_ATTRIBUTES);
        Path bin = Files.createDirectories(folder.resolve("bin"));
        link = Files.createSymbolicLink(bin.resolve("link"), Path.of("../a checkout/cooccur"));
        script(bin.resolve("java"), "printf '<%s>' \"$@\"");
        script(bin.resolve("mvn"), """
                echo chatter; echo build >> builds; sleep 0.5
                [ ! -e broken ] || { echo '[ERROR] does not compile'; exit 1; }
                mkdir target/launcher/next""");
        variables.put("JAVA_HOME", folder.toString());
        variables.put("PATH", bin + ":" + System.getenv("PATH"));
    }

    @Test
    void twoAtOnceBuildOnceAndPassTheirArgumentsOn() throws IOException {
        try (Child one = launch("top", "air bag", "*");
                Child other = launch("status")) {
            assertThat(List.of(one.awaitExit(), other.awaitExit())).containsOnly(0);
            assertThat(one.output()).endsWith("<top><air bag><*>").doesNotContain("chatter");
        }
        assertThat(checkout.resolve("builds")).content().hasLineCount(1);
    }

    @Test
    void onlyAChangeOfTheSourcesBuildsAgain() throws IOException {
        run(0);
        assertThat(run(0)).doesNotContain("Building");
        FileTime later = FileTime.from(Instant.now().plusSeconds(60));
        Files.setLastModifiedTime(checkout.resolve("cli/src/main/Main.java"), later);
        assertThat(run(0)).contains("Building");
    }

    @Test
    void serversAndClientsHaveTheirOwnArchivesButNotThoseOfAnotherJava() throws IOException {
        run(0);
        Path archives = Files.createDirectories(checkout.resolve("target/launcher/archives"));
        Files.createSymbolicLink(archives.resolve("java"), folder.resolve("bin/mvn"));
        assertThat(run(0)).doesNotContain("SharedArchiveFile");

        Files.delete(archives.resolve("java"));
        Files.createSymbolicLink(archives.resolve("java"), folder.resolve("bin/java"));
        assertThat(run(0)).contains("archives/server.jsa>");
        try (Child top = launch("top")) {
            assertThat(top.awaitExit()).isZero();
            assertThat(top.output()).contains("archives/client.jsa>");
        }
    }

    @Test
    void aFailedBuildSaysWhyAndRunsNothing() throws IOException {
        Files.createFile(checkout.resolve("broken"));
        assertThat(run(1)).contains("does not compile").doesNotContain("<serve>");
        Files.delete(checkout.resolve("broken"));
        assertThat(run(0)).endsWith("<serve>");
    }

    @Test
    void variablesSetTheHeapAndFurtherOptions() throws IOException {
        variables.put("COOCCUR_HEAP", "3g");
        variables.put("COOCCUR_JAVA_OPTS", "-Da=1 -Db=2");
        assertThat(run(0)).contains("<-Xmx3g><-Da=1><-Db=2><-cp>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS"})
    void whatTheJvmsOwnVariablesSetIsNotOverridden(String variable) throws IOException {
        assertThat(run(0)).contains("MaxRAMPercentage=50", "ExitOnOutOfMemoryError");
        variables.put(variable, "-XX:MaxRAMPercentage=75 -XX:-ExitOnOutOfMemoryError -XX:+UseZGC");
        assertThat(run(0))
                .doesNotContain("MaxRAMPercentage", "ExitOnOutOfMemoryError")
                .contains("MaxTenuringThreshold");
        try (Child client = launch("top")) {
            assertThat(client.awaitExit()).isZero();
            assertThat(client.output()).doesNotContain("SerialGC").contains("TieredStopAtLevel");
        }
    }

    @Test
    void aCloneOnWindowsKeepsTheLaunchersLineEnds() throws IOException {
        Files.copy(Path.of("../.gitattributes"), checkout.resolve(".gitattributes"));
        String checkOutAgain =
                "cd \"$1\" && git init -q && git add . && rm -r cooccur cli && git -c core.autocrlf=true checkout -q .";
        try (Child git = new Child(folder, Map.of(), List.of("sh", "-c", checkOutAgain, "sh", checkout.toString()))) {
            assertThat(git.awaitExit()).as(git.output()).isZero();
        }
        assertThat(run(0)).endsWith("<serve>");
    }

    private String run(int exit) throws IOException {
        try (Child child = launch("serve")) {
            assertThat(child.awaitExit()).as(child.output()).isEqualTo(exit);
            return child.output();
        }
    }

    private Child launch(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(link.toString()));
        command.addAll(List.of(arguments));
        return new Child(folder, variables, command);
    }

    private static void script(Path file, String body) throws IOException {
        Files.writeString(file, "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }
}
