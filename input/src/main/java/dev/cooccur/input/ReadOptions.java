package dev.cooccur.input;

import dev.cooccur.index.Excerpt;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about an input; the reader works out the rest. Commands and requests share one set of names,
 * {@link #PARAMETERS}, and so one parser: {@code --date-order} is {@code date_order}.
 */
public final class ReadOptions {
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
            "rows");

    /** As the value of {@code time}, {@code id} or {@code rows}: use no column, whatever the columns are called. */
    static final String NONE = "none";

    /** As the value of {@code id}: give every row a new id, even in a file. */
    static final String NEW = "new";

    /** As the value of {@code id}: take a record's key, whatever its value holds. */
    private static final String KEY = "@key";

    final boolean request;
    final List<String> text;
    final List<String> time;
    final List<String> fields;
    final List<String> terms;
    final @Nullable String id;
    final ZoneId zone;
    final @Nullable DateOrder dateOrder;
    final @Nullable Format format;
    final @Nullable Charset encoding;
    final @Nullable Character delimiter;
    final @Nullable Boolean header;
    final @Nullable String sheet;
    final @Nullable String rows;

    private ReadOptions(boolean request, Map<String, List<String>> values) {
        this.request = request;
        text = List.copyOf(values.getOrDefault("text", List.of()));
        time = List.copyOf(values.getOrDefault("time", List.of()));
        fields = List.copyOf(values.getOrDefault("field", List.of()));
        terms = List.copyOf(values.getOrDefault("terms", List.of()));
        id = single(values, "id", "a column", Function.identity());
        ZoneId given = single(values, "zone", "a zone such as Europe/Berlin or +02:00", ZoneId::of);
        zone = given == null ? ZoneOffset.UTC : given;
        dateOrder = single(values, "date_order", "dmy, mdy or ymd", value -> DateOrder.valueOf(upper(value)));
        format = single(values, "format", "csv, json, xlsx, text or document", ReadOptions::format);
        encoding = single(values, "encoding", "an encoding such as windows-1251 or Shift_JIS", Charset::forName);
        delimiter = single(values, "delimiter", "one punctuation mark, or tab", ReadOptions::delimiter);
        header = single(values, "header", "true or false", ReadOptions::truth);
        sheet = single(values, "sheet", "a sheet's name or number", Function.identity());
        rows = single(values, "rows", "a key", Function.identity());
    }

    /**
     * For the body of a request: rows without an id get a new one, and the size is limited. Names that are not among
     * {@link #PARAMETERS} are ignored.
     *
     * @throws IllegalArgumentException naming the parameter and its value
     */
    public static ReadOptions forRequest(Map<String, List<String>> parameters) {
        return new ReadOptions(true, parameters);
    }

    /** For files, pipes and topics: ids are derived from the rows, and messages name command-line options. */
    public static ReadOptions forCommand(Map<String, List<String>> parameters) {
        return new ReadOptions(false, parameters);
    }

    /** Whether the user asked that no column, and no record's key, be taken for an id. */
    public boolean ignoresIds() {
        return NONE.equals(id) || NEW.equals(id);
    }

    /** Equal for options that make the same documents of the same records. It is stored, so its form must stay. */
    public String recordMapping() {
        return Arrays.asList(text, time, fields, terms, id, zone, dateOrder, format, encoding)
                .toString();
    }

    /** The option as this user would write it. */
    String spell(String parameter, String value) {
        return request ? parameter + "=" + value : "--" + parameter.replace('_', '-') + " " + value;
    }

    boolean hasIdColumn() {
        return id != null && !id.equals(NONE) && !id.equals(NEW) && !id.equals(KEY);
    }

    boolean hasTimeColumn() {
        return !time.isEmpty() && !time.equals(List.of(NONE));
    }

    private <T> @Nullable T single(
            Map<String, List<String>> values, String parameter, String expected, Function<String, T> parser) {
        List<String> given = values.getOrDefault(parameter, List.of());
        if (given.isEmpty()) {
            return null;
        }
        if (given.size() > 1) {
            throw new IllegalArgumentException(spell(parameter, Excerpt.of(given)) + ": expected only one value");
        }
        try {
            return parser.apply(given.get(0));
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException(spell(parameter, Excerpt.of(given)) + ": expected " + expected, e);
        }
    }

    private static Format format(String name) {
        return switch (upper(name)) {
            case "JSONL", "NDJSON" -> Format.JSON;
            case "TSV" -> Format.CSV;
            default -> Format.valueOf(upper(name));
        };
    }

    private static Character delimiter(String value) {
        if (Arrays.asList("tab", "\\t", "\t").contains(value)) {
            return '\t';
        }
        if (!value.matches("[\\p{Punct}&&[^\"]]")) {
            throw new IllegalArgumentException(value);
        }
        return value.charAt(0);
    }

    private static Boolean truth(String value) {
        if (!value.equals("true") && !value.equals("false")) {
            throw new IllegalArgumentException(value);
        }
        return Boolean.valueOf(value);
    }

    private static String upper(String value) {
        return value.toUpperCase(Locale.ROOT);
    }
}
