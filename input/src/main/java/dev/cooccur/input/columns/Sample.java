package dev.cooccur.input.columns;

import dev.cooccur.index.Limits;
import dev.cooccur.index.Times;
import dev.cooccur.input.time.WrittenTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * The first rows of an input, seen column by column. The sample of JSON objects has every key that any of them has.
 */
public final class Sample {
    /** Objects that invent keys must not make the sample grow with the square of their number. */
    private static final int MAX_KEYS = 2_000;

    /** The keys under which exports usually nest each document, the likeliest first. */
    private static final List<String> ENVELOPES = List.of(
            "_source.", "tweet.", "node.", "data.", "doc.", "fields.", "attributes.", "properties.", "payload.");

    /** How much of the input a sample shows. */
    enum Kind {
        TABLE,
        /** Objects of one input, whose values may be compared. */
        OBJECTS,
        /** An object that must be understood by its keys alone, since its values decide for all that follow. */
        ONE_OBJECT
    }

    private final List<ColumnSample> columns;
    private final Kind kind;
    private final int rows;

    private Sample(List<ColumnSample> columns, Kind kind, int rows) {
        this.columns = columns;
        this.kind = kind;
        this.rows = rows;
    }

    public static Sample ofTable(List<Heading> headings, List<Row> rows) {
        List<ColumnSample> columns = IntStream.range(0, headings.size())
                .mapToObj(i -> new ColumnSample(
                        headings.get(i),
                        headings.get(i).name(),
                        rows.stream().map(row -> row.first(i)).toList(),
                        false))
                .toList();
        return new Sample(columns, Kind.TABLE, rows.size());
    }

    static Sample ofObjects(List<Row> rows, Kind kind) {
        Map<String, List<String>> cells = new LinkedHashMap<>();
        Set<String> repeated = new HashSet<>();
        int maxKeys = rows.size() == 1 ? Limits.MAX_COLUMNS : MAX_KEYS;
        for (int r = 0; r < rows.size(); r++) {
            Row row = rows.get(r);
            for (int i = 0; i < row.names().size(); i++) {
                String name = row.names().get(i);
                if (cells.size() < maxKeys || cells.containsKey(name)) {
                    cells.computeIfAbsent(name, unused -> new ArrayList<>(Collections.nCopies(rows.size(), "")))
                            .set(r, row.first(i));
                    if (row.values().get(i).size() > 1) {
                        repeated.add(name);
                    }
                }
            }
        }
        String envelope = kind == Kind.OBJECTS ? envelope(cells.keySet(), repeated) : "";
        List<ColumnSample> columns = new ArrayList<>();
        cells.forEach((name, values) -> columns.add(new ColumnSample(
                Heading.of(name),
                name.startsWith(envelope) ? name.substring(envelope.length()) : name,
                values,
                repeated.contains(name))));
        return new Sample(columns, kind, rows.size());
    }

    /** The path of the object that holds each document's text, such as {@code _source.}; empty for the top level. */
    private static String envelope(Set<String> names, Set<String> repeated) {
        Map<Long, Set<String>> byDepth = new TreeMap<>();
        for (String name : names) {
            int dot = name.lastIndexOf('.');
            if (name.startsWith("_source.")
                    || (ColumnNames.suggestsText(name.substring(dot + 1)) && (dot < 0 || !repeated.contains(name)))) {
                String path = name.startsWith("_source.") ? "_source." : name.substring(0, dot + 1);
                byDepth.computeIfAbsent(path.chars().filter(c -> c == '.').count(), unused -> new HashSet<>())
                        .add(path);
            }
        }
        Set<String> nearest = byDepth.values().stream().findFirst().orElse(Set.of(""));
        return nearest.size() == 1
                ? nearest.iterator().next()
                : ENVELOPES.stream().filter(nearest::contains).findFirst().orElse("");
    }

    /** The columns of one object: those of this sample, or for a key that it lacks, the object's own value. */
    Sample narrowedTo(Row row) {
        Map<String, ColumnSample> known = new HashMap<>();
        columns.forEach(column -> known.put(column.name(), column));
        return new Sample(
                ofObjects(List.of(row), Kind.ONE_OBJECT).columns.stream()
                        .map(column -> known.getOrDefault(column.name(), column))
                        .toList(),
                Kind.ONE_OBJECT,
                1);
    }

    /** Whether a cell is a number or a time, which a header's cell rarely is. */
    public static boolean isData(String cell) {
        return Times.isNumber(cell) || WrittenTime.isTime(cell);
    }

    List<ColumnSample> columns() {
        return columns;
    }

    List<String> names() {
        return columns.stream().map(ColumnSample::name).toList();
    }

    int rows() {
        return rows;
    }

    boolean isTable() {
        return kind == Kind.TABLE;
    }

    /** Whether the values may decide, where the names do not. */
    boolean showsValues() {
        return kind != Kind.ONE_OBJECT;
    }

    boolean hasHeader() {
        return !isTable()
                || IntStream.range(0, columns.size())
                        .anyMatch(i -> !columns.get(i).name().equals(Integer.toString(i + 1)));
    }

    /** Whether the column lies inside another object than the document's own. */
    boolean isNested(ColumnSample column) {
        return !isTable() && column.localName().contains(".");
    }

    List<ColumnSample> where(Predicate<ColumnSample> test) {
        return columns.stream().filter(test).toList();
    }

    /** The columns with a rank of 0 or more, lowest first. */
    List<ColumnSample> ranked(ToIntFunction<ColumnSample> rank) {
        return columns.stream()
                .filter(column -> rank.applyAsInt(column) >= 0)
                .sorted(Comparator.comparingInt(rank))
                .toList();
    }

    /** The columns that a user or a preset means by a name: exactly, by number, or without regard to spelling. */
    List<ColumnSample> find(String name) {
        List<ColumnSample> found = where(column -> column.name().equals(name));
        if (found.isEmpty() && isTable() && name.matches("\\d{1,9}")) {
            int number = Integer.parseInt(name);
            return number >= 1 && number <= columns.size() ? List.of(columns.get(number - 1)) : List.of();
        }
        String key = ColumnNames.key(name);
        for (Function<ColumnSample, String> spelling : List.<Function<ColumnSample, String>>of(
                ColumnSample::name,
                ColumnSample::localName,
                column -> column.heading().question())) {
            if (found.isEmpty() && !key.isEmpty()) {
                found = where(column -> ColumnNames.key(spelling.apply(column)).equals(key));
            }
        }
        return found;
    }
}
