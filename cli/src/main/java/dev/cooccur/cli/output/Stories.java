package dev.cooccur.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Locale;

/** Shows the stories of {@code /v1/stories}. */
public final class Stories {
    private Stories() {}

    public static ResultTable table(JsonNode stories) {
        return ResultTable.of(
                stories,
                "id",
                "title",
                "terms",
                "first",
                "last",
                "detected",
                "documents",
                "distinct",
                "expected",
                "score",
                "q");
    }

    public static void print(int number, JsonNode story, PrintWriter out) {
        out.println(Terminal.safe(number + ". " + story.path("title").asText()));
        out.println(Terminal.safe(String.format(
                Locale.ROOT,
                "    %s to %s%s: %s (%,d distinct), against %,.1f expected",
                minute(story.path("first")),
                minute(story.path("last")),
                story.path("state").asText().equals("ongoing") ? " UTC and ongoing" : " UTC",
                Terminal.count(story.path("documents").asLong(), "document"),
                story.path("distinct").asLong(),
                story.path("expected").asDouble())));
        out.println("    Terms: " + ResultTable.shown(story.path("terms")));
        out.println(Terminal.safe("    Query: " + story.path("q").asText()));
        PairStories.printExamples(story, out);
        out.println();
    }

    /** One line: the day, the title and the size. */
    public static void printBriefly(JsonNode story, PrintWriter out) {
        out.println(Terminal.safe("  " + story.path("detected").asText().replaceFirst("T.*", "") + "  "
                + story.path("title").asText() + " ("
                + Terminal.count(story.path("documents").asLong(), "document") + ")"));
    }

    private static String minute(JsonNode time) {
        return time.asText().replaceFirst("T(\\d\\d:\\d\\d).*", " $1");
    }
}
