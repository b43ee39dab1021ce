package dev.cooccur.input;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns that an input's rows have used so far. In JSON each row may use others. */
final class ColumnsInUse {
    private static final int MAX_NAMES = 20;

    private final Set<String> text = new LinkedHashSet<>();
    private final Set<String> time = new LinkedHashSet<>();
    private final Set<String> id = new LinkedHashSet<>();
    private final Set<String> terms = new LinkedHashSet<>();
    private final Set<String> fields = new LinkedHashSet<>();
    private @Nullable Columns last;

    void add(Columns columns) {
        if (columns.equals(last)) {
            return;
        }
        last = columns;
        addSome(text, columns.namesOf(columns.text()));
        addSome(time, columns.namesOf(columns.time()));
        addSome(id, columns.namesOf(columns.id() < 0 ? List.of() : List.of(columns.id())));
        addSome(terms, columns.namesOf(columns.terms()));
        addSome(fields, columns.fields().values());
    }

    Understanding describe(Source source, ReadOptions options, List<String> notes) {
        if (last != null) {
            noteIfUnused(options.text, text, notes);
            noteIfUnused(options.terms, terms, notes);
            noteIfUnused(options.fields, fields, notes);
        }
        return new Understanding(
                source.format(),
                source.encoding(),
                List.copyOf(text),
                time.isEmpty() ? null : String.join(" + ", time),
                id.isEmpty() ? null : String.join(", ", id),
                List.copyOf(terms),
                List.copyOf(fields),
                List.copyOf(notes));
    }

    /** A JSON object may lack a key, so a misspelt one shows only in that no object had it. */
    private static void noteIfUnused(List<String> named, Set<String> used, List<String> notes) {
        if (used.size() < Math.min(MAX_NAMES, Set.copyOf(named).size())) {
            notes.add("not all of " + Excerpt.of(named) + " occur in the input");
        }
    }

    private static void addSome(Set<String> names, Collection<String> more) {
        for (String name : more) {
            if (names.size() < MAX_NAMES && !name.isEmpty()) {
                names.add(name);
            }
        }
    }
}
