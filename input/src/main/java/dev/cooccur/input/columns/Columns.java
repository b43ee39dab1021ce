package dev.cooccur.input.columns;

import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which columns of a row make which part of a document. Columns are numbered from 0.
 *
 * @param html the columns of the text that are written in HTML
 * @param own whether the row is in our own JSON form, where any number is a time and null is the time of arrival
 * @param fields the field name for each column that is a field
 * @param unasked the columns of terms and fields that no option named, which never make or cost a document
 * @param missing the keys that options name and this JSON object lacks
 */
public record Columns(
        List<String> names,
        List<Integer> text,
        Set<Integer> html,
        Time time,
        Id id,
        boolean own,
        List<Integer> terms,
        Map<Integer, String> fields,
        Set<Integer> unasked,
        Preset preset,
        List<String> missing) {
    private static final Set<String> OWN_KEYS = Set.of("id", "time", "text", "terms", "fields");

    /**
     * Where a row has its time, and how to read it.
     *
     * @param parts the columns whose values spell the time, such as a date and a time of day; none for no time
     * @param spares the columns to try where the first is empty
     * @param partial whether a year or a month alone is a time
     * @param zone for times that name none
     * @param zoneColumn the column that gives each row's zone, or -1
     */
    public record Time(List<Integer> parts, List<Integer> spares, boolean partial, ZoneId zone, int zoneColumn) {}

    /** The column of the id, or -1, and how far it is trusted. */
    public record Id(int column, Trust trust) {
        static final Id NONE = new Id(-1, Trust.GIVEN);
    }

    /** What it means when an id occurs again. */
    public enum Trust {
        /** The user chose the column, so the later row replaces the earlier. */
        GIVEN,
        /** A key such as APP-17 names the same thing in every file, but two rows of one file are both kept. */
        KEY,
        /** A column called "id" may only number its file's rows, so all rows of one load are kept. */
        GUESSED
    }

    /** Whether a key holds content in our own JSON form. */
    static boolean isOwnContent(String key) {
        return key.equals("text") || key.equals("terms") || key.startsWith("fields.");
    }

    /** Whether an object has the keys of our own JSON form and no others. */
    public static boolean isOwnForm(List<String> keys) {
        return keys.stream().allMatch(key -> OWN_KEYS.contains(key) || key.startsWith("fields."));
    }

    public Columns withoutId() {
        return new Columns(names, text, html, time, Id.NONE, own, terms, fields, unasked, preset, missing);
    }

    /** These columns, with another one for the time if the row has no value in the first choice. */
    Columns fittedTo(Row row) {
        if (time.spares.isEmpty()
                || !(preset.time().isEmpty()
                        ? row.values().get(time.parts.get(0)).isEmpty()
                        : timeOf(row).isEmpty())) {
            return this;
        }
        for (int spare : time.spares) {
            if (!row.first(spare).isEmpty()) {
                Time other = new Time(List.of(spare), List.of(), time.partial, time.zone, time.zoneColumn);
                return new Columns(names, text, html, other, id, own, terms, fields, unasked, preset, missing);
            }
        }
        return this;
    }

    public List<String> namesOf(Collection<Integer> columns) {
        return columns.stream().map(names::get).toList();
    }

    /** The row's time as written; empty if it has none. */
    public String timeOf(Row row) {
        if (time.parts.size() == 1) {
            return row.first(time.parts.get(0));
        }
        return String.join(" ", time.parts.stream().map(row::first).toList()).strip();
    }

    /** The part that the column plays: text, time, id, terms, field or unused. */
    public String roleOf(int column) {
        if (text.contains(column)) {
            return "text";
        }
        if (time.parts.contains(column) || column == time.zoneColumn) {
            return "time";
        }
        if (column == id.column) {
            return "id";
        }
        return terms.contains(column) ? "terms" : fields.containsKey(column) ? "field" : "unused";
    }
}
