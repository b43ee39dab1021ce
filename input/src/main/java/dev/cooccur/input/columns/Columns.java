package dev.cooccur.input.columns;

import java.util.List;
import java.util.Map;

/**
 * Which columns of a row make which part of a document. Columns are numbered from 0.
 *
 * @param time none, one, or a date and a time of day
 * @param spareTimes the keys to try in a JSON object whose time is null
 * @param id -1 for none
 * @param idIsGuess whether the id was merely found by name, so that a repeat may not mean a replacement
 * @param own whether the row is in our own JSON form, where any number is a time and null is the time of arrival
 * @param fields the field name for each column that is a field
 * @param unused the names of the columns that make no part of the document
 * @param missing the keys that options name and this JSON object lacks
 */
public record Columns(
        List<String> names,
        List<Integer> text,
        List<Integer> time,
        List<Integer> spareTimes,
        int id,
        boolean idIsGuess,
        boolean own,
        List<Integer> terms,
        Map<Integer, String> fields,
        List<String> unused,
        List<String> missing) {

    public Columns withoutId() {
        return new Columns(names, text, time, spareTimes, -1, false, own, terms, fields, unused, missing);
    }

    /** These columns, with another key for the time if the row has null at the first choice. */
    Columns fittedTo(Row row) {
        if (spareTimes.isEmpty() || !row.values().get(time.get(0)).isEmpty()) {
            return this;
        }
        for (int spare : spareTimes) {
            if (!row.first(spare).isEmpty()) {
                return new Columns(
                        names, text, List.of(spare), List.of(), id, idIsGuess, own, terms, fields, unused, missing);
            }
        }
        return this;
    }

    boolean hasContent() {
        return !text.isEmpty() || !terms.isEmpty() || !fields.isEmpty();
    }

    public List<String> namesOf(List<Integer> columns) {
        return columns.stream().map(names::get).toList();
    }

    /** The row's time as written; empty if it has none. */
    public String timeOf(Row row) {
        if (time.size() == 1) {
            return row.first(time.get(0));
        }
        return String.join(" ", time.stream().map(row::first).toList()).strip();
    }
}
