package dev.cooccur.input.columns;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a table's header says about one column.
 *
 * @param name the header's cell, or the column's number from 1 if the table has no header
 * @param question a survey's wording of the question, where the name is only its code; else empty
 * @param zone the zone that a survey gives for the column's times
 */
public record Heading(
        String name,
        String question,
        Answer answer,
        @Nullable ZoneId zone) {
    /** The kind of answer that a survey asked for. */
    public enum Answer {
        UNKNOWN,
        CHOICE,
        FREE_TEXT
    }

    public static Heading of(String name) {
        return new Heading(name, "", Answer.UNKNOWN, null);
    }

    public static List<Heading> of(List<String> names) {
        return names.stream().map(Heading::of).toList();
    }
}
