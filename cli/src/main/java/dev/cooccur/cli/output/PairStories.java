package dev.cooccur.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Shows stories of emerging pairs. */
public final class PairStories {
    static final List<String> COLUMNS = List.of("story", "a", "b", "count", "baseline_count", "score");

    /** The rest are in the JSON and the CSV. */
    private static final int PAIRS_SHOWN = 3;

    private static final int EXAMPLE_COLUMNS = 110;

    private PairStories() {}

    /** A row for each pair, which starts with the number of its story. */
    public static ResultTable table(JsonNode stories) {
        ResultTable table = new ResultTable(COLUMNS.toArray(String[]::new));
        for (int story = 0; story < stories.size(); story++) {
            for (JsonNode pair : stories.get(story).path("pairs")) {
                table.add(cells(story + 1, pair).toArray());
            }
        }
        return table;
    }

    static List<Object> cells(int story, JsonNode pair) {
        return Stream.<Object>concat(Stream.of(story), COLUMNS.stream().skip(1).map(pair::path))
                .toList();
    }

    /** Prints a story's terms after a label, and then its strongest pairs and its examples. */
    public static void print(String label, JsonNode story, PrintWriter out) {
        out.println(Terminal.safe(label + ResultTable.shown(story.path("terms"))));
        JsonNode pairs = story.path("pairs");
        int shown = Math.min(pairs.size(), PAIRS_SHOWN);
        for (int i = 0; i < shown; i++) {
            JsonNode pair = pairs.get(i);
            out.println(Terminal.safe(String.format(
                    Locale.ROOT,
                    "    %s + %s: %s, against %,d in the baseline (score %,.0f)",
                    pair.path("a").asText(),
                    pair.path("b").asText(),
                    Terminal.count(pair.path("count").asLong(), "document"),
                    pair.path("baseline_count").asLong(),
                    pair.path("score").asDouble())));
        }
        long more = story.path("pair_count").asLong() - shown;
        if (more > 0) {
            out.println("    and " + Terminal.count(more, "more pair"));
        }
        printExamples(story, out);
    }

    static void printExamples(JsonNode story, PrintWriter out) {
        for (JsonNode example : story.path("evidence")) {
            out.println("    > "
                    + Terminal.shorten(Terminal.safe(example.path("text").asText()), EXAMPLE_COLUMNS));
        }
    }
}
