package dev.cooccur.input.columns;

import dev.cooccur.index.Document;
import dev.cooccur.index.Excerpt;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Times;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.input.options.DateOrder;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.time.DateSurvey;
import dev.cooccur.input.time.WrittenTime;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns rows into documents, or throws {@link InvalidDocumentException}. Not thread-safe. */
public final class RowMapper {
    /** Real streams have a handful of shapes; one that invents keys must not fill the heap. */
    private static final int MAX_REMEMBERED_KEYS = 20_000;

    private final ReadOptions options;
    private final Map<List<String>, Columns> shapes = new HashMap<>();
    private int rememberedKeys;
    private boolean tookDefaultTime;

    public RowMapper(ReadOptions options) {
        this.options = options;
    }

    /** What the keys of a JSON object mean. */
    public Columns columnsOf(Row row) {
        Columns columns = shapes.get(row.names());
        if (columns == null) {
            columns = ColumnFinder.ofObject(row, options);
            rememberedKeys += row.names().size();
            if (rememberedKeys > MAX_REMEMBERED_KEYS) {
                shapes.clear();
                rememberedKeys = 0;
            }
            // A null says nothing about what its key holds in other rows.
            if (row.values().stream().noneMatch(List::isEmpty) || columns.time().size() == 1) {
                shapes.put(row.names(), columns);
            }
        }
        return columns.fittedTo(row);
    }

    /** The row's document, not yet checked against the limits. */
    public Document map(
            Row row, Columns columns, @Nullable DateOrder order, Supplier<String> defaultId, long defaultTime) {
        List<String> text = gather(row, columns.text());
        if (!columns.own() && !text.isEmpty()) {
            text.replaceAll(TextAnalyzer::withoutColours);
        }
        Map<String, List<String>> fields = columns.fields().isEmpty() ? Map.of() : fields(row, columns);
        long time = time(row, columns, order, defaultTime);
        String id = id(row, columns);
        return new Document(
                id == null ? defaultId.get() : id,
                time,
                switch (text.size()) {
                    case 0 -> null;
                    case 1 -> text.get(0);
                    default -> String.join("\n\n", text); // no phrase runs across a blank line
                },
                gather(row, columns.terms()),
                fields);
    }

    /** Whether the row that was mapped last had no time. */
    public boolean tookDefaultTime() {
        return tookDefaultTime;
    }

    private @Nullable String id(Row row, Columns columns) {
        if (columns.id() < 0) {
            return null;
        }
        List<String> id = single(row, columns.id());
        if (id.isEmpty() || id.get(0).isBlank()) {
            if (options.hasIdColumn() || (!id.isEmpty() && !columns.idIsGuess())) {
                throw new InvalidDocumentException("the id is empty");
            }
            return null;
        }
        return id.get(0);
    }

    private long time(Row row, Columns columns, @Nullable DateOrder order, long defaultTime) {
        tookDefaultTime = columns.time().isEmpty()
                || (single(row, columns.time().get(0)).isEmpty() && columns.own() && !options.hasTimeColumn());
        if (tookDefaultTime) {
            return defaultTime;
        }
        int column = columns.time().get(0);
        boolean own = columns.own() && columns.names().get(column).equals("time");
        String written = columns.timeOf(row);
        if (written.isEmpty()) {
            throw new InvalidDocumentException(
                    "the time in " + Excerpt.of(columns.names().get(column)) + " is empty");
        }
        try {
            if (written.length() > WrittenTime.MAX_CHARACTERS) {
                throw new DateTimeException("it is too long");
            }
            long utc = Times.parseUtc(written);
            if (utc != Times.NOT_UTC) {
                return utc;
            }
            if (own && Times.isNumber(written) && !isCompactDate(written, row)) {
                return Times.parseEpoch(written);
            }
            return WrittenTime.parse(written, options.zone(), order);
        } catch (WrittenTime.AmbiguousDateException e) {
            throw new InvalidDocumentException(DateSurvey.ambiguous(written, options), e);
        } catch (DateTimeException | ArithmeticException e) {
            String as = order != null && WrittenTime.mayNeedOrder(written) ? " with the " + order.description : "";
            throw new InvalidDocumentException(
                    "cannot read the time " + Excerpt.of(written) + as + ": " + e.getMessage(), e);
        }
    }

    /** Twelve digits are also the milliseconds of 1976, which is what they mean as a JSON number. */
    private static boolean isCompactDate(String digits, Row row) {
        int length = digits.length();
        return (length == 8 || length == 14 || (length == 12 && !row.timeIsNumber())) && WrittenTime.isTime(digits);
    }

    private static Map<String, List<String>> fields(Row row, Columns columns) {
        Map<String, List<String>> fields = new LinkedHashMap<>();
        columns.fields().forEach((column, name) -> {
            List<String> values = gather(row, List.of(column));
            if (!values.isEmpty()) {
                fields.computeIfAbsent(name, unused -> new ArrayList<>(values.size()))
                        .addAll(values);
            }
        });
        return fields;
    }

    private static List<String> gather(Row row, List<Integer> columns) {
        if (columns.isEmpty()) {
            return List.of();
        }
        List<String> values = new ArrayList<>(columns.size());
        for (int column : columns) {
            for (String value : row.values().get(column)) {
                if (!value.isBlank()) {
                    values.add(value);
                }
            }
        }
        return values;
    }

    private static List<String> single(Row row, int column) {
        List<String> values = row.values().get(column);
        if (values.size() > 1) {
            throw new InvalidDocumentException(
                    "expected one value at " + Excerpt.of(row.names().get(column)) + ", not " + Excerpt.of(values));
        }
        return values;
    }
}
