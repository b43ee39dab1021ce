package dev.cooccur.server.http;

import dev.cooccur.index.Durations;
import dev.cooccur.index.Times;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A query parameter: its name, its meaning, and how its text becomes a value. A route that lists it gets the parsing,
 * the error messages and the OpenAPI entry from this one declaration.
 */
public final class Parameter<T> {
    private final String name;
    private final String description;
    private final Map<String, Object> schema;
    private final Function<List<String>, T> reader;
    private final @Nullable T fallback;

    private Parameter(
            String name,
            String description,
            Map<String, Object> schema,
            Function<List<String>, T> reader,
            @Nullable T fallback) {
        this.name = name;
        this.description = description;
        this.schema = schema;
        this.reader = reader;
        this.fallback = fallback;
    }

    /** Text read by {@code parser}, which refuses it with an {@link IllegalArgumentException} that names the value. */
    public static <T> Parameter<T> of(String name, Function<String, T> parser, String description) {
        return single(name, description, Map.of("type", "string"), parser);
    }

    public static Parameter<String> text(String name, String description) {
        return of(name, text -> text, description);
    }

    /** Text that may be given any number of times. */
    public static Parameter<List<String>> texts(String name, String description) {
        Map<String, Object> schema = Map.of("type", "array", "items", Map.of("type", "string"));
        return new Parameter<>(name, description, schema, List::copyOf, List.of());
    }

    /** False unless given. The bare name means true. */
    public static Parameter<Boolean> flag(String name, String description) {
        return single(name, description, Map.of("type", "boolean", "default", false), Parameter::parseFlag)
                .withFallback(false);
    }

    public static Parameter<Integer> integer(String name, int least, int most, String description) {
        Map<String, Object> schema = Map.of("type", "integer", "minimum", least, "maximum", most);
        return single(name, description, schema, text -> {
            if (text.matches("-?[0-9]{1,18}") && Long.parseLong(text) >= least && Long.parseLong(text) <= most) {
                return Integer.parseInt(text);
            }
            String range = most == Integer.MAX_VALUE ? "of at least " + least : "from " + least + " to " + most;
            throw expected("a whole number " + range, text);
        });
    }

    public static Parameter<Double> number(String name, double least, String description) {
        return single(name, description, Map.of("type", "number", "minimum", least), text -> {
            double value = text.matches("-?[0-9]*\\.?[0-9]+([eE][-+]?[0-9]+)?") ? Double.parseDouble(text) : Double.NaN;
            if (Double.isFinite(value) && value >= least) {
                return value;
            }
            String shown = BigDecimal.valueOf(least).stripTrailingZeros().toPlainString();
            throw expected("a number of at least " + shown, text);
        });
    }

    /** One of an enum's constants, written in lower case. */
    public static <E extends Enum<E>> Parameter<E> choice(String name, Class<E> type, String description) {
        E[] constants = type.getEnumConstants();
        List<String> names = Arrays.stream(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return single(name, description, Map.of("type", "string", "enum", names), text -> {
            int index = names.indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw expected("one of " + String.join(", ", names), text);
            }
            return constants[index];
        });
    }

    /** A length of time such as {@code 90s} or {@code 7d}. */
    public static Parameter<Duration> duration(String name, String description) {
        return of(name, Durations::parse, description);
    }

    /** An instant or a date, as milliseconds since the epoch. */
    public static Parameter<Long> time(String name, String description) {
        return of(name, Parameter::parseTime, description);
    }

    /** Reads a time from a URL, where an offset's plus sign arrives as a space unless its writer escaped it. */
    public static long parseTime(String text) {
        return Times.parse(text.replaceFirst("(T[0-9:.]+) ([0-9]{2}(:?[0-9]{2})?)$", "$1+$2"));
    }

    /** This parameter with a default, written as a user would write it. */
    public Parameter<T> orElse(String text) {
        T value = read(List.of(text));
        Map<String, Object> described = new LinkedHashMap<>(schema);
        described.put("default", "string".equals(schema.get("type")) ? text : value);
        return new Parameter<>(name, description, described, reader, value);
    }

    public String name() {
        return name;
    }

    String description() {
        return description;
    }

    Map<String, Object> schema() {
        return schema;
    }

    @Nullable
    T fallback() {
        return fallback;
    }

    T read(List<String> values) {
        try {
            return reader.apply(values);
        } catch (IllegalArgumentException refusal) {
            throw ProblemException.badRequest(name + ": " + refusal.getMessage());
        }
    }

    private Parameter<T> withFallback(T value) {
        return new Parameter<>(name, description, schema, reader, value);
    }

    private static <T> Parameter<T> single(
            String name, String description, Map<String, Object> schema, Function<String, T> parser) {
        Function<List<String>, T> reader = values -> {
            if (values.size() != 1) {
                throw expected("one value", String.join("' and '", values));
            }
            return parser.apply(values.get(0));
        };
        return new Parameter<>(name, description, schema, reader, null);
    }

    private static boolean parseFlag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "" -> true;
            case "false" -> false;
            default -> throw expected("true or false", text);
        };
    }

    private static IllegalArgumentException expected(String what, String text) {
        return new IllegalArgumentException("expected " + what + ", not '" + text + "'");
    }
}
