package dev.cooccur.input.columns;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The roles of the columns in a known kind of export. Options override it role by role. Each role is a list of names
 * with commas between, and names that the input lacks are passed over.
 *
 * @param name for the report; empty where the format's name says it all
 * @param text all are joined
 * @param alternatives whether the columns of the text are versions of one text, of which the first counts
 * @param time the first that has a value
 * @param id the first that exists
 * @param terms lists of keywords, with semicolons between
 * @param fields each as {@code name=column} or just the column; none to choose fields by their values
 * @param cleaner removes the export's own markup from a text
 * @param notices matches {@code type=value} or {@code subtype=value} of a row that is the program's notice and not a person's message
 */
public record Preset(
        String name,
        List<String> text,
        boolean alternatives,
        List<String> time,
        List<String> id,
        List<String> terms,
        List<String> fields,
        UnaryOperator<String> cleaner,
        @Nullable Pattern notices) {
    /** Leaves every role to the names and values of the columns. */
    static final Preset NONE = named("");

    /** One column without a name, which is the text. No option applies. */
    public static final Preset PLAIN_TEXT = NONE.text("");

    public static Preset named(String name) {
        return new Preset(
                name, List.of(), false, List.of(), List.of(), List.of(), List.of(), UnaryOperator.identity(), null);
    }

    public Preset text(String columns) {
        return new Preset(name, split(columns), false, time, id, terms, fields, cleaner, notices);
    }

    Preset firstText(String columns) {
        return new Preset(name, split(columns), true, time, id, terms, fields, cleaner, notices);
    }

    public Preset time(String columns) {
        return new Preset(name, text, alternatives, split(columns), id, terms, fields, cleaner, notices);
    }

    public Preset id(String columns) {
        return new Preset(name, text, alternatives, time, split(columns), terms, fields, cleaner, notices);
    }

    public Preset terms(String columns) {
        return new Preset(name, text, alternatives, time, id, split(columns), fields, cleaner, notices);
    }

    public Preset fields(String columns) {
        return new Preset(name, text, alternatives, time, id, terms, split(columns), cleaner, notices);
    }

    Preset cleaner(UnaryOperator<String> function) {
        return new Preset(name, text, alternatives, time, id, terms, fields, function, notices);
    }

    Preset notices(String regex) {
        return new Preset(name, text, alternatives, time, id, terms, fields, cleaner, Pattern.compile(regex));
    }

    private static List<String> split(String columns) {
        return List.of(columns.split(",\\s*", -1));
    }
}
