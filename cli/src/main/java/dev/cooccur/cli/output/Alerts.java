package dev.cooccur.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Shows alerts of every kind. */
public final class Alerts {
    private static final List<String> LEADING_COLUMNS = List.of("id", "rule", "time");
    private static final List<String> TRAILING_COLUMNS = List.of("kind", "title", "state", "status", "q");

    private Alerts() {}

    /** Prints an answer's alerts with the newest last, where a terminal leaves it in sight. */
    public static void printAll(Answer answer, OutputOptions output, String afterCount) {
        JsonNode alerts = answer.get("alerts");
        output.print(answer, table(alerts), out -> {
            for (int i = alerts.size() - 1; i >= 0; i--) {
                print(alerts.get(i), out);
            }
            out.println(Terminal.count(alerts.size(), "alert") + afterCount + ".");
        });
    }

    public static void print(JsonNode alert, PrintWriter out) {
        String label = alert.path("time").asText() + "  " + alert.path("rule").asText() + ": ";
        if (alert.path("pairs").isEmpty()) {
            printIncident(label, alert, out);
        } else {
            PairStories.print(label, alert, out);
        }
        if (alert.path("left_out").asLong() > 0) {
            out.println("    New stories left out: " + ResultTable.shown(alert.path("left_out")));
        }
        out.println(Terminal.safe("    " + alert.path("state").asText() + ", "
                + alert.path("status").asText() + "; id " + alert.path("id").asText()));
        out.println();
    }

    /** A row for each pair of each alert. An alert without pairs has one row, with the counts of all its documents. */
    public static ResultTable table(Iterable<JsonNode> alerts) {
        List<String> trailing = allOfPairs(alerts) ? List.of() : TRAILING_COLUMNS;
        ResultTable table = new ResultTable(Stream.of(LEADING_COLUMNS, PairStories.COLUMNS, trailing)
                .flatMap(List::stream)
                .toArray(String[]::new));
        int number = 0;
        for (JsonNode alert : alerts) {
            number++;
            Iterable<JsonNode> pairs = alert.path("pairs").isEmpty() ? List.of(whole(alert)) : alert.path("pairs");
            for (JsonNode pair : pairs) {
                List<Object> cells = new ArrayList<>();
                LEADING_COLUMNS.forEach(key -> cells.add(alert.path(key)));
                cells.addAll(PairStories.cells(number, pair));
                trailing.forEach(key -> cells.add(alert.path(key)));
                table.add(cells.toArray());
            }
        }
        return table;
    }

    /** Scripts may read CSV by position, so alerts and rules of the kind {@code pairs} by themselves gain no columns. */
    public static boolean allOfPairs(Iterable<JsonNode> rows) {
        return StreamSupport.stream(rows.spliterator(), false)
                .allMatch(row -> row.path("kind").asText("pairs").equals("pairs"));
    }

    private static JsonNode whole(JsonNode alert) {
        ObjectNode counts = JsonNodeFactory.instance.objectNode();
        counts.set("count", alert.path("documents"));
        counts.set("baseline_count", alert.path("baseline_documents"));
        return counts.set("score", alert.path("score"));
    }

    private static void printIncident(String label, JsonNode alert, PrintWriter out) {
        out.println(Terminal.safe(label + alert.path("title").asText()));
        out.println(Terminal.safe(String.format(
                Locale.ROOT,
                "    %s from %s to %s, against %,.1f expected",
                Terminal.count(alert.path("documents").asLong(), "document"),
                alert.path("first").asText(),
                alert.path("last").asText(),
                alert.path("expected").asDouble())));
        if (!alert.path("terms").isEmpty()) {
            out.println("    Terms: " + ResultTable.shown(alert.path("terms")));
        }
        PairStories.printExamples(alert, out);
    }
}
