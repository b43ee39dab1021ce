package dev.cooccur.input;

import dev.cooccur.index.Excerpt;
import dev.cooccur.input.columns.Columns;
import dev.cooccur.input.options.ReadOptions;
import java.util.ArrayList;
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
    private final Set<String> unused = new LinkedHashSet<>();

    /** A JSON object may lack a key, so a misspelt one shows only in that no object had it. */
    private final List<String> neverSeen = new ArrayList<>();

    private @Nullable Columns last;

    void add(Columns columns) {
        if (columns.equals(last)) {
            return;
        }
        if (last == null) {
            neverSeen.addAll(columns.missing());
        }
        neverSeen.retainAll(columns.missing());
        last = columns;
        addSome(unused, columns.unused());
        addSome(text, columns.namesOf(columns.text()));
        addSome(time, columns.namesOf(columns.time()));
        addSome(id, columns.namesOf(columns.id() < 0 ? List.of() : List.of(columns.id())));
        addSome(terms, columns.namesOf(columns.terms()));
        addSome(fields, columns.fields().values());
    }

    boolean hasTime() {
        return !time.isEmpty();
    }

    Understanding describe(Source source, ReadOptions options, List<String> notes) {
        if (!neverSeen.isEmpty()) {
            notes.add("no object has " + Excerpt.of(neverSeen));
        }
        List<String> left = unused.stream()
                .filter(name -> !text.contains(name) && !time.contains(name) && !id.contains(name))
                .toList();
        if (!left.isEmpty()) {
            notes.add("not used" + (unused.size() < MAX_NAMES ? ": " : ", among others: ") + Excerpt.of(left)
                    + ". Choose with " + options.spell("text", "COLUMN") + " or " + options.spell("field", "COLUMN"));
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

    private static void addSome(Set<String> names, Collection<String> more) {
        for (String name : more) {
            if (names.size() == MAX_NAMES) {
                return;
            }
            if (!name.isEmpty()) {
                names.add(name);
            }
        }
    }
}
