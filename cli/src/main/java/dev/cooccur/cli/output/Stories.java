package dev.cooccur.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Shows stories, and alerts, which are stories with a rule and a time. */
public final class Stories {
    /** The rest are in the JSON and the CSV. */
    private static final int PAIRS_SHOWN = 3;

    private static final int EXAMPLE_COLUMNS = 110;

    private Stories() {}

    /** A row for each pair, which starts with the label of its story. */
    public static Table table(JsonNode stories, List<String> labelKeys) {
        Table table = new Table(
                Stream.concat(labelKeys.stream(), Stream.of("story", "a", "b", "count", "baseline_count", "score"))
                        .toArray(String[]::new));
        int number = 0;
        for (JsonNode story : stories) {
            number++;
            for (JsonNode pair : story.path("pairs")) {
                List<Object> cells = new ArrayList<>();
                labelKeys.forEach(key -> cells.add(story.path(key)));
                cells.add(number);
                Stream.of("a", "b", "count", "baseline_count", "score").forEach(key -> cells.add(pair.path(key)));
                table.add(cells.toArray());
            }
        }
        return table;
    }

    public static void print(String label, JsonNode story, PrintWriter out) {
        out.println(Terminal.safe(label + Table.shown(story.path("terms"))));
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
        for (JsonNode example : story.path("evidence")) {
            out.println("    > "
                    + Terminal.shorten(Terminal.safe(example.path("text").asText()), EXAMPLE_COLUMNS));
        }
        if (story.path("left_out").asLong() > 0) {
            out.println("    New stories left out: " + Table.shown(story.path("left_out")));
        }
        out.println();
    }

    /** Prints an answer's alerts with the newest last, where a terminal leaves it in sight. */
    public static void printAlerts(Answer answer, OutputOptions output, String afterCount) {
        JsonNode alerts = answer.get("alerts");
        output.print(answer, table(alerts, List.of("id", "rule", "time")), out -> {
            for (int i = alerts.size() - 1; i >= 0; i--) {
                printAlert(alerts.get(i), out);
            }
            out.println(Terminal.count(alerts.size(), "alert") + afterCount + ".");
        });
    }

    public static void printAlert(JsonNode alert, PrintWriter out) {
        print(alert.path("time").asText() + "  " + alert.path("rule").asText() + ": ", alert, out);
    }
}
