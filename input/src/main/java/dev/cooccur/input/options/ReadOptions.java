package dev.cooccur.input.options;

import dev.cooccur.index.Excerpt;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about an input; the reader works out the rest. Commands and requests share one set of names,
 * {@link #PARAMETERS}, and so one parser: {@code --date-order} is {@code date_order}.
 *
 * @param parameters the values that these options were parsed from
 * @param request whether the input is a request's body, and not named on a command line
 * @param format the name of a format in lower case; {@code DocumentReader.check} knows whether it exists
 * @param derivesIds whether a row without an id gets one from its values, and not a new one
 * @param name the name of the file that a request's body is, or empty
 */
public record ReadOptions(
        Map<String, List<String>> parameters,
        boolean request,
        List<String> text,
        List<String> time,
        List<String> fields,
        List<String> terms,
        @Nullable String id,
        ZoneId zone,
        @Nullable DateOrder dateOrder,
        @Nullable String format,
        @Nullable Charset encoding,
        @Nullable Character delimiter,
        @Nullable Boolean header,
        @Nullable String sheet,
        @Nullable String rows,
        boolean derivesIds,
        String name) {
    public static final Set<String> PARAMETERS = Set.of(
            "text",
            "time",
            "id",
            "field",
            "terms",
            "zone",
            "date_order",
            "format",
            "encoding",
            "delimiter",
            "header",
            "sheet",
            "rows",
            "derive_ids",
            "name");

    /** As the value of {@code time}, {@code id}, {@code field} or {@code rows}: use no column, whatever the columns are called. */
    public static final String NONE = "none";

    /** As a value of {@code field}: add the fields that the reader would choose by itself. */
    public static final String AUTO = "auto";

    /** As the value of {@code id}: give every row a new id, even in a file. */
    public static final String NEW = "new";

    /** As the value of {@code id}: take a record's key, whatever its value holds. */
    private static final String KEY = "@key";

    private static ReadOptions parse(boolean request, Map<String, List<String>> values) {
        Parser given = new Parser(request, values);
        return new ReadOptions(
                values.entrySet().stream()
                        .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, each -> List.copyOf(each.getValue()))),
                request,
                given.all("text"),
                given.all("time"),
                given.all("field"),
                given.all("terms"),
                given.single("id", "a column", Function.identity()),
                Objects.requireNonNullElse(
                        given.single("zone", "a zone such as Europe/Berlin or +02:00", ZoneId::of), ZoneOffset.UTC),
                given.single("date_order", "dmy, mdy or ymd", value -> DateOrder.valueOf(upper(value))),
                given.single("format", "a format", value -> value.toLowerCase(Locale.ROOT)),
                given.single("encoding", "an encoding such as windows-1251 or Shift_JIS", Charset::forName),
                given.single("delimiter", "one punctuation mark, or tab", ReadOptions::parseDelimiter),
                given.single("header", "true or false", ReadOptions::parseBoolean),
                given.single("sheet", "a sheet's name or number", Function.identity()),
                given.single("rows", "a key", Function.identity()),
                !request || Boolean.TRUE.equals(given.single("derive_ids", "true or false", ReadOptions::parseBoolean)),
                Objects.requireNonNullElse(given.single("name", "a file's name", Function.identity()), ""));
    }

    /**
     * For the body of a request: rows without an id get a new one, and the size is limited. Names that are not among
     * {@link #PARAMETERS} are ignored.
     *
     * @throws IllegalArgumentException naming the parameter and its value
     */
    public static ReadOptions forRequest(Map<String, List<String>> parameters) {
        return parse(true, parameters);
    }

    /** For files, pipes and topics: ids are derived from the rows, and messages name command-line options. */
    public static ReadOptions forCommand(Map<String, List<String>> parameters) {
        return parse(false, parameters);
    }

    /** Whether the user asked that no column, and no record's key, be taken for an id. */
    public boolean ignoresIds() {
        return NONE.equals(id) || NEW.equals(id);
    }

    /** Equal for options that make the same documents of the same records. It is stored, so its form must stay. */
    public String recordMapping() {
        String stored = format == null
                ? null
                : upper(format).replaceFirst("^(JSONL|NDJSON)$", "JSON").replace("TSV", "CSV");
        return Arrays.asList(text, time, fields, terms, id, zone, dateOrder, stored, encoding)
                .toString();
    }

    /** The option as this user would write it. */
    public String spell(String parameter, String value) {
        return spell(request, parameter, value);
    }

    private static String spell(boolean request, String parameter, String value) {
        return request ? parameter + "=" + value : "--" + parameter.replace('_', '-') + " " + value;
    }

    public boolean hasIdColumn() {
        return id != null && !id.equals(NONE) && !id.equals(NEW) && !id.equals(KEY);
    }

    public boolean hasTimeColumn() {
        return !time.isEmpty() && !time.equals(List.of(NONE));
    }

    public static boolean isFieldKeyword(String value) {
        return value.equals(NONE) || value.equals(AUTO);
    }

    /** Every column that the options may name. */
    public List<String> namedColumns() {
        return Stream.of(
                        text.stream(),
                        fields.stream().filter(value -> !isFieldKeyword(value)),
                        terms.stream(),
                        time.stream().filter(value -> hasTimeColumn()),
                        Stream.ofNullable(id).filter(value -> hasIdColumn()))
                .flatMap(values -> values)
                .flatMap(value -> Stream.concat(Stream.of(value), Stream.of(value.split("[,=]"))))
                .toList();
    }

    /** Whether the options speak of a table: of its delimiter, its header, or a column that is none of these. */
    public boolean impliesTable(List<String> otherColumns) {
        return delimiter != null
                || header != null
                || namedColumns().stream()
                        .anyMatch(column ->
                                !column.matches(".*[,=].*") && !otherColumns.contains(column.toLowerCase(Locale.ROOT)));
    }

    private record Parser(boolean request, Map<String, List<String>> values) {
        List<String> all(String parameter) {
            return List.copyOf(values.getOrDefault(parameter, List.of()));
        }

        <T> @Nullable T single(String parameter, String expected, Function<String, T> parser) {
            List<String> given = all(parameter);
            if (given.isEmpty()) {
                return null;
            }
            if (given.size() > 1) {
                throw new IllegalArgumentException(
                        spell(request, parameter, Excerpt.of(given)) + ": expected only one value");
            }
            try {
                return parser.apply(given.get(0));
            } catch (IllegalArgumentException | DateTimeException e) {
                throw new IllegalArgumentException(
                        spell(request, parameter, Excerpt.of(given)) + ": expected " + expected, e);
            }
        }
    }

    private static Character parseDelimiter(String value) {
        if (Arrays.asList("tab", "\\t", "\t").contains(value)) {
            return '\t';
        }
        if (!value.matches("[\\p{Punct}&&[^\"]]")) {
            throw new IllegalArgumentException(value);
        }
        return value.charAt(0);
    }

    private static Boolean parseBoolean(String value) {
        if (!value.equals("true") && !value.equals("false")) {
            throw new IllegalArgumentException(value);
        }
        return Boolean.valueOf(value);
    }

    private static String upper(String value) {
        return value.toUpperCase(Locale.ROOT);
    }
}
