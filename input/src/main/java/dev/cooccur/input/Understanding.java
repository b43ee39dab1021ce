package dev.cooccur.input;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a reader made of its input, for showing to the user.
 *
 * @param format such as {@code Jira, CSV, gzip}
 * @param text the columns joined into the text
 * @param time null when documents get their time of arrival
 * @param id null when ids are derived or new
 * @param notes whatever else was decided, skipped or repaired
 * @param columns those of the first rows, for a user who wants to choose otherwise
 */
public record Understanding(
        String format,
        String encoding,
        List<String> text,
        @Nullable String time,
        @Nullable String id,
        List<String> terms,
        List<String> fields,
        List<String> notes,
        List<Column> columns) {
    /** What an archive of many files may add up to in each list. */
    private static final int MAX_ITEMS = 20;

    /** The {@code role} is text, time, id, terms, field or unused. */
    public record Column(String name, String role, List<String> examples) {}

    static Understanding ofFormat(String format) {
        return new Understanding(format, "Unicode", List.of(), null, null, List.of(), List.of(), List.of(), List.of());
    }

    /** Both readings as one, with the columns of the first that has any. */
    Understanding and(Understanding other) {
        return new Understanding(
                either(format, other.format),
                either(encoding, other.encoding),
                union(text, other.text),
                time == null || other.time == null ? (time == null ? other.time : time) : either(time, other.time),
                id == null || other.id == null ? (id == null ? other.id : id) : either(id, other.id),
                union(terms, other.terms),
                union(fields, other.fields),
                union(notes, other.notes),
                columns.isEmpty() ? other.columns : columns);
    }

    Understanding with(String newFormat, List<String> newNotes) {
        return new Understanding(newFormat, encoding, text, time, id, terms, fields, newNotes, columns);
    }

    private static String either(String known, String other) {
        return String.join(" or ", union(List.of(known.split(" or ")), List.of(other)));
    }

    private static List<String> union(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream())
                .distinct()
                .limit(MAX_ITEMS)
                .toList();
    }
}
