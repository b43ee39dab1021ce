package dev.cooccur.input;

import dev.cooccur.index.Document;
import dev.cooccur.index.Excerpt;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.Columns;
import dev.cooccur.input.columns.Heading;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.options.DateOrder;
import dev.cooccur.input.options.ReadOptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers what the user should learn about one source: the columns in use, and what was skipped or decided. */
final class Report {
    /** A wide table's report stays readable, and JSON that invents keys cannot fill the heap. */
    private static final int MAX_NAMES = 20;

    private static final int MAX_COLUMNS = 500;
    private static final int EXAMPLES = 3;
    private static final int EXAMPLE_CHARACTERS = 200;

    private final Source source;
    private final ReadOptions options;
    private final Map<String, Set<String>> namesByRole = new HashMap<>();
    private final Map<String, String> roleByName = new HashMap<>();
    private final Map<String, Set<String>> examples = new LinkedHashMap<>();

    /** A JSON object may lack a key, so a misspelt one shows only in that no object had it. */
    private final List<String> neverSeen = new ArrayList<>();

    private @Nullable Columns last;
    private long skipped;
    private long untimed;
    private long repeatedIds;
    private boolean guessedIds;

    Report(Source source) {
        this.source = source;
        this.options = source.input().options();
    }

    void sampled(List<Row> sample) {
        List<Heading> headings = source.rows().headings();
        for (Row row : sample) {
            for (int i = 0; i < Math.min(row.names().size(), MAX_COLUMNS); i++) {
                String name =
                        headings == null ? row.names().get(i) : headings.get(i).name();
                if (!name.isEmpty() && (examples.size() < MAX_COLUMNS || examples.containsKey(name))) {
                    addExample(examples.computeIfAbsent(name, unused -> new LinkedHashSet<>()), row, i);
                }
            }
        }
    }

    private static void addExample(Set<String> values, Row row, int column) {
        String value = values.size() < EXAMPLES ? row.first(column) : "";
        if (!value.isEmpty()) {
            values.add(value.substring(
                    0,
                    value.offsetByCodePoints(
                            0, Math.min(EXAMPLE_CHARACTERS, value.codePointCount(0, value.length())))));
        }
    }

    void uses(Columns columns) {
        if (columns.equals(last)) {
            return;
        }
        if (last == null) {
            neverSeen.addAll(columns.missing());
        }
        neverSeen.retainAll(columns.missing());
        last = columns;
        note("text", columns.namesOf(columns.text()));
        note("time", columns.namesOf(columns.time().parts()));
        note(
                "id",
                columns.namesOf(
                        columns.id().column() < 0
                                ? List.of()
                                : List.of(columns.id().column())));
        note("terms", columns.namesOf(columns.terms()));

        for (int i = 0; i < columns.names().size() && roleByName.size() < MAX_COLUMNS; i++) {
            String role = columns.roleOf(i);
            roleByName.merge(columns.names().get(i), role, (before, now) -> now.equals("unused") ? before : now);
            if (role.equals("unused")) {
                note(role, List.of(columns.names().get(i)));
            }
        }
    }

    void accepted(Document document, boolean timed) {
        untimed += timed ? 0 : 1;
        note("field", document.fields().keySet());
    }

    void countSkipped() {
        skipped++;
    }

    void countId(Columns.Trust trust, boolean repeated) {
        guessedIds |= trust == Columns.Trust.GUESSED;
        repeatedIds += repeated ? 1 : 0;
    }

    long skipped() {
        return skipped;
    }

    /** A day in a chat may hold nothing but notices. Elsewhere, no text at all means the wrong column. */
    void refuseIfAllBlank() throws UnreadableInputException {
        if (skipped > 0 && last != null && last.preset().text().isEmpty()) {
            throw new UnreadableInputException("no row has text in " + Excerpt.of(names("text")) + ". Choose with "
                            + options.spell("text", "COLUMN"))
                    .settledBy("text");
        }
    }

    Understanding describe(@Nullable DateOrder order) {
        List<String> time = names("time");
        List<String> id = names("id");
        return new Understanding(
                source.describe(last == null ? "" : last.preset().name()),
                source.input().encoding(),
                names("text"),
                time.isEmpty() ? null : String.join(" + ", time),
                id.isEmpty() ? null : String.join(", ", id),
                names("terms"),
                names("field"),
                notes(order),
                examples.entrySet().stream()
                        .map(column -> new Understanding.Column(
                                column.getKey(),
                                roleByName.getOrDefault(column.getKey(), "unused"),
                                List.copyOf(column.getValue())))
                        .toList());
    }

    private List<String> notes(@Nullable DateOrder order) {
        List<String> notes = new ArrayList<>(source.notes());
        if (order != null && options.dateOrder() == null) {
            notes.add("the dates have the " + order.description);
        }
        if (last != null
                && !last.time().zone().normalized().equals(options.zone().normalized())) {
            notes.add("the header gives the times in the zone " + last.time().zone());
        }
        if (last != null && !last.html().isEmpty()) {
            notes.add("removed the HTML from " + Excerpt.of(last.namesOf(last.html())));
        }
        if (untimed > 0 && !names("time").isEmpty()) {
            notes.add("rows without a time got the time of arrival: " + untimed);
        }
        if (guessedIds) {
            notes.add("each row replaces any stored document with the same id, even one from another file. If the ids"
                    + " only number this file's rows, say " + options.spell("id", ReadOptions.NONE));
        }
        if (repeatedIds > 0) {
            notes.add("rows that repeat an earlier id were kept apart as ID~2 and so on: " + repeatedIds
                    + ". To let later rows replace earlier ones, say " + options.spell("id", "COLUMN"));
        }
        if (!neverSeen.isEmpty()) {
            notes.add("no object has " + Excerpt.of(neverSeen));
        }
        List<String> unused = names("unused").stream()
                .filter(name -> "unused".equals(roleByName.get(name)))
                .toList();
        // The columns of a known export are left out on purpose, and would fill the screen.
        if (!unused.isEmpty()
                && last != null
                && (last.preset().text().isEmpty() || !options.text().isEmpty())
                && source.rows().preset() == null) {
            notes.add("not used" + (names("unused").size() < MAX_NAMES ? ": " : ", among others: ") + Excerpt.of(unused)
                    + ". Choose with " + options.spell("text", "COLUMN") + " or " + options.spell("field", "COLUMN"));
        }
        return notes;
    }

    private List<String> names(String role) {
        return List.copyOf(namesByRole.getOrDefault(role, Set.of()));
    }

    private void note(String role, Collection<String> more) {
        Set<String> names = namesByRole.computeIfAbsent(role, unused -> new LinkedHashSet<>());
        for (String name : more) {
            if (!name.isEmpty() && names.size() < MAX_NAMES) {
                names.add(name);
            }
        }
    }
}
