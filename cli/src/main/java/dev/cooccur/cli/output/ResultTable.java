package dev.cooccur.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of values, to be shown to a person or written as CSV. */
public final class ResultTable {
    /** Wide enough for a headline; CSV and JSON have the rest. */
    private static final int MAX_CELL_COLUMNS = 100;

    private final List<String> header;
    private final List<List<JsonNode>> rows = new ArrayList<>();

    public ResultTable(String... header) {
        this.header = List.of(header);
    }

    /** A row for each object, with the values under these keys, which are also the header. */
    public static ResultTable of(Iterable<JsonNode> objects, String... keys) {
        ResultTable table = new ResultTable(keys);
        objects.forEach(object -> table.add(Stream.of(keys).map(object::path).toArray()));
        return table;
    }

    /** Adds a row of JSON nodes, numbers, text or nulls. An array shows as its items with commas between. */
    public ResultTable add(@Nullable Object... cells) {
        if (cells.length != header.size()) {
            throw new IllegalArgumentException(cells.length + " cells for the columns " + header);
        }
        List<JsonNode> row = new ArrayList<>();
        for (Object cell : cells) {
            row.add(node(cell));
        }
        rows.add(row);
        return this;
    }

    /** Prints aligned columns, numbers to the right; nothing if there are no rows. */
    public void print(PrintWriter out) {
        if (rows.isEmpty()) {
            return;
        }
        List<List<String>> lines = new ArrayList<>();
        lines.add(header.stream()
                .map(name -> Terminal.safe(name.replace('_', ' ').toUpperCase(Locale.ROOT)))
                .toList());
        rows.forEach(row -> lines.add(row.stream().map(ResultTable::shown).toList()));
        int[] widths = new int[header.size()];
        boolean[] numeric = new boolean[header.size()];
        for (int i = 0; i < widths.length; i++) {
            int column = i;
            widths[i] = lines.stream()
                    .mapToInt(line -> Terminal.width(line.get(column)))
                    .max()
                    .orElse(0);
            numeric[i] = rows.stream().anyMatch(row -> row.get(column).isNumber());
        }
        for (List<String> line : lines) {
            StringJoiner text = new StringJoiner("  ");
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - Terminal.width(line.get(i)));
                text.add(numeric[i] ? padding + line.get(i) : line.get(i) + padding);
            }
            out.println(text.toString().stripTrailing());
        }
    }

    void printCsv(PrintWriter out) {
        out.println(String.join(",", header));
        rows.forEach(row ->
                out.println(String.join(",", row.stream().map(ResultTable::csv).toList())));
    }

    /** The value as a person reads it. */
    public static String shown(JsonNode cell) {
        if (cell.isIntegralNumber()) {
            return String.format(Locale.ROOT, "%,d", cell.asLong());
        }
        if (cell.isNumber()) {
            double value = cell.asDouble();
            return String.format(Locale.ROOT, value != 0 && Math.abs(value) < 0.001 ? "%.1e" : "%,.3f", value);
        }
        return cell.isNull() ? "-" : Terminal.shorten(Terminal.safe(text(cell)), MAX_CELL_COLUMNS);
    }

    private static String csv(JsonNode cell) {
        if (cell.isNumber() || cell.isNull()) {
            return cell.asText("");
        }
        String text = Terminal.safe(text(cell));
        // A spreadsheet runs a cell that starts like a formula, quoted or not, unless an apostrophe comes first. Where
        // it splits at semicolons, a cell also starts after each of those.
        text = text.replaceAll("(^|;)(?=[ \"]*[=+@-])", "$1'");
        return text.matches("[^\",;]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    private static String text(JsonNode cell) {
        if (!cell.isArray()) {
            return cell.asText();
        }
        StringJoiner items = new StringJoiner(", ");
        cell.forEach(item -> items.add(item.asText()));
        return items.toString();
    }

    private static JsonNode node(@Nullable Object cell) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (cell instanceof JsonNode node) {
            return node;
        }
        if (cell instanceof Double number) {
            return nodes.numberNode(number.doubleValue());
        }
        if (cell instanceof Number number) {
            return nodes.numberNode(number.longValue());
        }
        return cell == null ? nodes.nullNode() : nodes.textNode(cell.toString());
    }
}
