package dev.cooccur.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.server.DataFolder;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a file to an answer and back to a file, through a real process and its real broker. */
class ServeTest {
    private static final String TOKEN = "example-token";
    private static final String READY = "Ready at (\\S+)";

    @TempDir
    Path folder;

    @Test
    void aFileIsLoadedQueriedKeptOverARestartAndExported() throws IOException {
        Path tickets = Files.writeString(folder.resolve("tickets.csv"), """
                date,text
                2024-03-25,Airbag light came on
                2024-03-26,"Airbag light, and a café smell"
                2024-04-20,Airbag recall
                """);
        Run answer;
        try (Child server = serve("--port", "0", "tickets.csv")) {
            String url = server.awaitOutput(READY).group(1);
            server.awaitOutput("Loaded 3 documents");
            answer = client(url, "top", "airbag", "--window", "7d", "--to", "2024-03-31", "--csv");
            assertThat(answer.out().lines().skip(1).map(row -> row.substring(0, row.indexOf(',') + 2)))
                    .containsExactly("light,2", "café,1", "came,1", "smell,1");

            String port = String.valueOf(URI.create(url).getPort());
            assertRefused(serve("--port", "0"), "the data folder data is in use");
            assertRefused(serve("--port", port, "--data", "other"), "port " + port + " is in use");

            server.stop();
            assertThat(server.output()).endsWith("Stopped.\n").hasLineCount(6);
        }
        try (Child server = serve("--port", "0")) {
            String url = server.awaitOutput(READY).group(1);
            assertThat(client(url, "top", "airbag", "--window", "7d", "--to", "2024-03-31", "--csv"))
                    .isEqualTo(answer);

            String export = folder.resolve("all.jsonl.gz").toString();
            assertThat(client(url, "export", export).err()).contains("Exported 3 documents");
            assertThat(documentsIn(export)).hasSameElementsAs(documentsIn(tickets.toString()));
        }
        assertThat(DataFolder.logFile(folder.resolve("data")))
                .content()
                .contains("Kafka")
                .doesNotContain(TOKEN);
    }

    private Child serve(String... options) throws IOException {
        List<String> command = new ArrayList<>(Child.quickJava());
        command.addAll(List.of("-cp", Child.CLASS_PATH, Main.class.getName(), "serve"));
        command.addAll(List.of(options));
        return new Child(folder, Map.of("COOCCUR_TOKEN", TOKEN), command);
    }

    private static Run client(String url, String... arguments) {
        Run run = Run.with(Map.of("COOCCUR_URL", url, "COOCCUR_TOKEN", TOKEN), arguments);
        assertThat(run.exit()).as(run.err()).isZero();
        return run;
    }

    private static List<String> documentsIn(String file) {
        return Run.of("load", "--dry-run", file).out().lines().toList();
    }

    private static void assertRefused(Child server, String cause) throws IOException {
        try (server) {
            assertThat(server.awaitExit()).isEqualTo(1);
            assertThat(server.output()).hasLineCount(1).contains(cause);
        }
    }
}
