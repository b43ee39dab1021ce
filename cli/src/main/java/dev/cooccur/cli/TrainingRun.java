package dev.cooccur.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Does the main job once against a scratch server, while both JVMs record the classes that it takes. The launcher maps
 * archives of those classes at every start, in place of parsing and verifying them again.
 */
public final class TrainingRun {
    private static final String READY = "Ready at ";
    private static final List<String> COMMON_WORDS = List.of("the", "a", "of", "not", "to", "brake", "isn’t", "U.S.");
    private static final List<String> GAPS = List.of(", ", ". ", "-", "’s ", ": ", " 2024 ");

    private TrainingRun() {}

    /** Takes an empty folder, which the caller deletes, a number of documents, and the command of the server's JVM. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        List<String> command = new ArrayList<>(List.of(arguments).subList(2, arguments.length));
        command.addAll(List.of(Main.class.getName(), "serve", "--port", "0", "--data", folder + "/data"));
        ProcessBuilder serve = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        // The user's settings could name a real cluster.
        serve.environment().keySet().removeIf(name -> name.startsWith("COOCCUR_"));
        Process server = serve.start();
        int worstExit;
        try {
            Path file = generate(folder.resolve("generated.jsonl"), Integer.parseInt(arguments[1]));
            worstExit = runCommands(awaitUrl(server), file);
        } finally {
            server.toHandle().destroy();
            server.waitFor();
        }
        System.exit(worstExit);
    }

    private static String awaitUrl(Process server) throws IOException {
        BufferedReader output = server.inputReader(UTF_8);
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith(READY)) {
                return line.substring(READY.length()).split(" ", 2)[0];
            }
        }
        throw new IOException("The scratch server did not start");
    }

    private static int runCommands(String url, Path file) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        int worstExit = 0;
        for (List<String> command : List.of(
                List.of("load", file.toString()),
                List.of("top", "brake"),
                List.of("top", "brake", "--by", "llr"),
                List.of("search", "brake"),
                List.of("trend"),
                List.of("status"))) {
            int exit = Main.run(Map.of("COOCCUR_URL", url), nowhere, nowhere, command.toArray(String[]::new));
            worstExit = Math.max(worstExit, exit);
        }
        return worstExit;
    }

    /** Made-up words by Zipf's law, with enough punctuation and capitals to take analysis down its usual paths. */
    private static Path generate(Path file, int documents) throws IOException {
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int document = 0; document < documents; document++) {
                StringBuilder text = new StringBuilder("Generated");
                for (int left = 5 + random.nextInt(20); left > 0; left--) {
                    int rank = (int) Math.pow(50_000, random.nextDouble()) - 1;
                    text.append(random.nextInt(8) == 0 ? GAPS.get(random.nextInt(GAPS.size())) : " ")
                            .append(rank < COMMON_WORDS.size() ? COMMON_WORDS.get(rank) : word(rank));
                }
                Instant time = Instant.ofEpochSecond(1_700_000_000L + 60L * document);
                out.write("{\"id\": \"" + document + "\", \"time\": \"" + time + "\", \"text\": \"" + text + "\"}\n");
            }
        }
        return file;
    }

    private static String word(int rank) {
        StringBuilder word = new StringBuilder(rank % 5 == 0 ? "Co" : "co");
        for (int rest = rank; rest > 0; rest /= 26) {
            word.append((char) ('a' + rest % 26));
        }
        return word.toString();
    }
}
