package dev.cooccur.cli;

import dev.cooccur.server.Server;
import dev.cooccur.server.ServerSettings;
import dev.cooccur.server.http.HttpSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Does the main job once on a scratch server, so that the JVM can archive the classes that it takes. The launcher maps
 * that archive at every start, in place of parsing and verifying those classes again.
 */
public final class TrainingRun {
    private TrainingRun() {}

    /** The argument is an empty folder, which the caller deletes. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        Path file = Files.writeString(
                folder.resolve("sample.csv"), "date,text\n2024-03-25,Brake pedal soft\n2024-03-26,Brake noise\n");
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        int worstExit = 0;
        try (Server server =
                Server.start(new ServerSettings(folder.resolve("data")).http(HttpSettings.loopback(0, null)))) {
            server.awaitReady();
            for (List<String> command : List.of(
                    List.of("load", file.toString()),
                    List.of("top", "brake", "--by", "llr"),
                    List.of("search", "brake"),
                    List.of("trend"),
                    List.of("status"))) {
                int exit =
                        Main.run(Map.of("COOCCUR_URL", server.url()), nowhere, nowhere, command.toArray(String[]::new));
                worstExit = Math.max(worstExit, exit);
            }
        }
        System.exit(worstExit);
    }
}
