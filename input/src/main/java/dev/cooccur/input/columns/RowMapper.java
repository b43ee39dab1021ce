package dev.cooccur.input.columns;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import dev.cooccur.index.Times;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.input.options.DateOrder;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.time.DateSurvey;
import dev.cooccur.input.time.PartialDate;
import dev.cooccur.input.time.WrittenTime;
import dev.cooccur.input.time.Zones;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the parts of a document from a row. Each method throws {@link InvalidDocumentException} for a bad value. */
public final class RowMapper {
    private static final Pattern TERM_SEPARATOR = Pattern.compile(" ?[,;|\\n] ?");
    private static final Pattern KEYWORD_SEPARATOR = Pattern.compile("\\s*;\\s*");
    private static final Pattern NO_VALUE = Pattern.compile("NULL|NaN|nan|N/A|\\\\N");

    /** A term or field that nobody asked for is left out beyond these, where it could cost its document. */
    private static final int MAX_UNASKED_CHARACTERS = 200;

    private static final int MAX_UNASKED_VALUES = 100;

    private final ReadOptions options;

    public RowMapper(ReadOptions options) {
        this.options = options;
    }

    /** A table's row with each cell of named terms split into its terms. */
    public static Row withTermsSplit(Row row, Columns columns) {
        if (columns.unasked().containsAll(columns.terms())) {
            return row;
        }
        // A table's derived ids depend on the split values, so the original is split too.
        Row written = row.asWritten();
        return (written.names().equals(row.names()) ? splitTerms(written, columns) : written)
                .rewritten(row.names(), splitTerms(row, columns).values());
    }

    private static Row splitTerms(Row row, Columns columns) {
        List<List<String>> values = new ArrayList<>(row.values());
        for (int column : columns.terms()) {
            values.set(
                    column,
                    List.of(TERM_SEPARATOR.split(
                            String.join(";", row.values().get(column)).strip(), Limits.MAX_TERMS + 1)));
        }
        return new Row(row.line(), row.names(), values);
    }

    /** The row's text, or null if it has none or is a program's notice. */
    public @Nullable String text(Row row, Columns columns) {
        if (isNotice(row, columns.preset().notices())) {
            return null;
        }
        List<String> parts = new ArrayList<>(columns.text().size());
        for (int column : columns.text()) {
            for (String value : row.values().get(column)) {
                String part = columns.own() ? value : clean(value, columns, column);
                if (!part.isBlank()) {
                    parts.add(part);
                }
            }
        }
        if (columns.preset().alternatives() && parts.size() > 1) {
            return parts.get(0);
        }
        return switch (parts.size()) {
            case 0 -> null;
            case 1 -> parts.get(0);
            default -> String.join("\n\n", parts); // no phrase runs across a blank line
        };
    }

    /** Whether the row has terms or fields that the user or the sender asked for. */
    public boolean hasOtherContent(Row row, Columns columns) {
        return Stream.concat(columns.terms().stream(), columns.fields().keySet().stream())
                .anyMatch(column -> !columns.unasked().contains(column)
                        && !valuesOf(row, columns, column).isEmpty());
    }

    public List<String> terms(Row row, Columns columns) {
        if (columns.terms().isEmpty()) {
            return List.of();
        }
        return columns.terms().stream()
                .flatMap(column -> valuesOf(row, columns, column).stream())
                .toList();
    }

    public Map<String, List<String>> fields(Row row, Columns columns) {
        if (columns.fields().isEmpty()) {
            return Map.of();
        }
        Map<String, List<String>> fields = new LinkedHashMap<>();
        columns.fields().forEach((column, name) -> {
            List<String> values = valuesOf(row, columns, column);
            if (!values.isEmpty()) {
                fields.computeIfAbsent(name, unused -> new ArrayList<>(values.size()))
                        .addAll(values);
            }
        });
        return fields;
    }

    /** The id that the row brings, or null. */
    public @Nullable String id(Row row, Columns columns) {
        if (columns.id().column() < 0) {
            return null;
        }
        List<String> id = single(row, columns.id().column());
        if (id.isEmpty() || id.get(0).isBlank()) {
            if (options.hasIdColumn() || (!id.isEmpty() && columns.id().trust() == Columns.Trust.GIVEN)) {
                throw new InvalidDocumentException("the id is empty");
            }
            return null;
        }
        return id.get(0);
    }

    /** The time that the row brings, if any. */
    public OptionalLong time(Row row, Columns columns, @Nullable DateOrder order) {
        List<Integer> parts = columns.time().parts();
        if (parts.isEmpty() || (single(row, parts.get(0)).isEmpty() && columns.own() && !options.hasTimeColumn())) {
            return OptionalLong.empty();
        }
        String written = columns.timeOf(row);
        if (written.isEmpty()) {
            throw new InvalidDocumentException(
                    "the time in " + Excerpt.of(columns.names().get(parts.get(0))) + " is empty");
        }
        try {
            return OptionalLong.of(parseTime(written, row, columns, order));
        } catch (WrittenTime.AmbiguousDateException e) {
            throw new InvalidDocumentException(DateSurvey.ambiguous(written, options), e);
        } catch (DateTimeException | ArithmeticException e) {
            String as = order != null && WrittenTime.mayNeedOrder(written) ? " with the " + order.description : "";
            throw new InvalidDocumentException(
                    "cannot read the time " + Excerpt.of(written) + as + ": " + e.getMessage(), e);
        }
    }

    private static long parseTime(String written, Row row, Columns columns, @Nullable DateOrder order) {
        if (written.length() > WrittenTime.MAX_CHARACTERS) {
            throw new DateTimeException("it is too long");
        }
        long utc = Times.parseUtc(written);
        if (utc != Times.NOT_UTC) {
            return utc;
        }
        Columns.Time time = columns.time();
        boolean own = columns.own() && columns.names().get(time.parts().get(0)).equals("time");
        if (own && Times.isNumber(written) && !isCompactDate(written, row)) {
            return Times.parseEpoch(written);
        }
        ZoneId zone = time.zoneColumn() < 0
                ? time.zone()
                : Objects.requireNonNullElse(Zones.parse(row.first(time.zoneColumn())), time.zone());
        LocalDate start = time.partial() ? PartialDate.parse(written) : null;
        return start != null
                ? start.atStartOfDay(zone).toInstant().toEpochMilli()
                : WrittenTime.parse(written, zone, order);
    }

    /** Twelve digits are also the milliseconds of 1976, which is what they mean as a JSON number. */
    private static boolean isCompactDate(String digits, Row row) {
        int length = digits.length();
        return (length == 8 || length == 14 || (length == 12 && !row.timeIsNumber())) && WrittenTime.isTime(digits);
    }

    private static String clean(String value, Columns columns, int column) {
        String plain = columns.html().contains(column) && value.indexOf('<') >= 0 ? Html.toText(value, null) : value;
        return columns.preset().cleaner().apply(TextAnalyzer.withoutColours(plain));
    }

    private static boolean isNotice(Row row, @Nullable Pattern notices) {
        return notices != null
                && IntStream.range(0, row.names().size())
                        .filter(i -> row.names().get(i).endsWith("type"))
                        .anyMatch(i -> notices.matcher(row.names().get(i) + "=" + row.first(i))
                                .matches());
    }

    private static List<String> valuesOf(Row row, Columns columns, int column) {
        List<String> cell = row.values().get(column);
        if (!columns.unasked().contains(column)) {
            return cell.size() == 1 && !cell.get(0).isBlank()
                    ? cell
                    : cell.stream().filter(value -> !value.isBlank()).toList();
        }
        return cell.stream()
                .flatMap(value ->
                        columns.terms().contains(column) ? KEYWORD_SEPARATOR.splitAsStream(value) : Stream.of(value))
                .filter(value -> !value.isBlank()
                        && value.length() <= MAX_UNASKED_CHARACTERS
                        && !NO_VALUE.matcher(value).matches())
                .limit(MAX_UNASKED_VALUES)
                .toList();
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
