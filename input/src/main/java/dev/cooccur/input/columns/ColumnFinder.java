package dev.cooccur.input.columns;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.input.options.ReadOptions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides what columns mean. For each role it asks, in order: the user's options; the {@link Preset} of a known export;
 * the columns' names and values. Where that leaves a real choice it throws {@link UnclearColumnException}.
 *
 * <p>JSON objects may differ in their keys. Their roles are found once for a sample of them all, and each object then
 * takes those of the keys that it has.
 */
final class ColumnFinder {
    private static final String FIELDS = "fields.";

    private final Sample sample;
    private final ReadOptions options;
    private final Preset preset;
    private final @Nullable Roles shared;
    private final NamedColumns named;
    private final Set<ColumnSample> unasked = new HashSet<>();

    private ColumnFinder(Sample sample, ReadOptions options, Preset preset, @Nullable Roles shared) {
        this.sample = sample;
        this.options = options;
        this.preset = preset;
        this.shared = shared;
        this.named = new NamedColumns(sample, options);
    }

    /** The {@code preset} is that of the format, or null to look for a known export. */
    static Roles of(Sample sample, @Nullable Preset preset, ReadOptions options) {
        return new ColumnFinder(sample, options, preset == null ? KnownExports.match(sample) : preset, null).find();
    }

    /** For one JSON object, with the roles that its input's sample has, if any. */
    static Roles ofObject(Row row, @Nullable Roles shared, ReadOptions options) {
        return shared == null
                ? of(Sample.ofObjects(List.of(row), Sample.Kind.ONE_OBJECT), Preset.NONE, options)
                : new ColumnFinder(shared.sample().narrowedTo(row), options, shared.preset(), shared).find();
    }

    private Roles find() {
        Map<ColumnSample, String> fields = named.fields();
        addOwnFields(fields);
        List<ColumnSample> terms = new ArrayList<>(
                options.terms().isEmpty()
                        ? sample.where(
                                column -> !sample.isTable() && column.name().equals("terms"))
                        : named.find("terms", options.terms()));
        boolean hasOtherContent = !fields.isEmpty() || !terms.isEmpty();
        ColumnSample givenId = options.id() == null ? IdGuess.usual(sample) : namedId();
        List<ColumnSample> free = sample.where(
                column -> !column.equals(givenId) && !fields.containsKey(column) && !terms.contains(column));
        List<ColumnSample> text =
                options.text().isEmpty() ? guessText(free, hasOtherContent) : named.find("text", options.text());
        if (text.isEmpty()
                && !hasOtherContent
                && (shared == null || shared.text().isEmpty())) {
            throw noText();
        }
        boolean own = shared != null ? shared.own() : isOwn(text);
        TimeGuess guess = new TimeGuess(sample, text, own);
        List<ColumnSample> time = time(guess);
        ColumnSample id = options.id() == null ? guessId(givenId, own) : givenId;
        List<ColumnSample> left = free.stream()
                .filter(column -> !text.contains(column) && !time.contains(column) && !column.equals(id))
                .toList();
        if (options.terms().isEmpty()) {
            List<ColumnSample> keywords =
                    present(preset.terms()).stream().filter(left::contains).toList();
            terms.addAll(keywords);
            unasked.addAll(keywords);
        }
        guessFields(left, own).forEach((column, name) -> {
            if (left.contains(column) && unasked.add(column)) {
                fields.put(column, name);
            }
        });
        return new Roles(
                sample,
                preset,
                own,
                text,
                time,
                spareTimes(time, guess),
                id,
                trust(id, own),
                terms,
                fields,
                unasked,
                named.missing());
    }

    private boolean isOwn(List<ColumnSample> text) {
        return !sample.isTable()
                && preset.text().isEmpty()
                && options.text().isEmpty()
                && (text.isEmpty()
                        || text.stream().anyMatch(column -> column.name().equals("text")));
    }

    /** Other programs have a "fields" key too. Whoever picks the text from it does not mean ours. */
    private void addOwnFields(Map<ColumnSample, String> fields) {
        boolean listOfPairs = sample.names().containsAll(List.of("fields.id", "fields.value"))
                && !sample.names().contains("text");
        if (sample.isTable()
                || listOfPairs
                || !preset.text().isEmpty()
                || options.text().stream().anyMatch(path -> path.startsWith(FIELDS))) {
            return;
        }
        for (ColumnSample column : sample.columns()) {
            String name = column.name();
            if (name.equals("fields")
                    && !column.values().isEmpty()
                    && options.text().isEmpty()) {
                throw new InvalidDocumentException("fields must be an object, not " + Excerpt.of(column.values()));
            }
            if ((name.startsWith("terms.") || name.startsWith("text."))
                    && options.text().isEmpty()
                    && options.terms().isEmpty()) {
                throw new InvalidDocumentException("expected strings, but found an object at " + Excerpt.of(name));
            }
            if (name.startsWith(FIELDS)) {
                fields.putIfAbsent(column, name.substring(FIELDS.length()));
            }
        }
    }

    private List<ColumnSample> guessText(List<ColumnSample> free, boolean hasOtherContent) {
        if (!preset.text().isEmpty()) {
            return present(preset.text()).stream().filter(free::contains).toList();
        }
        List<ColumnSample> guessed = new TextGuess(sample, free, hasOtherContent).best();
        if (shared == null) {
            return guessed;
        }
        // A key that the sample never showed is judged by its name.
        return free.stream()
                .filter(column -> shared.text().contains(column)
                        || (guessed.contains(column)
                                && !shared.sample().columns().contains(column)))
                .toList();
    }

    private IllegalArgumentException noText() {
        if (sample.isTable()) {
            return named.unclear("cannot tell which column holds the text", "text");
        }
        String keys =
                "; its keys are " + Excerpt.of(sample.names()) + ". Name the text with " + options.spell("text", "KEY");
        return new UnclearColumnException(
                "the document needs one of text, terms and fields"
                        + (sample.names().isEmpty() ? "" : keys),
                "text");
    }

    private List<ColumnSample> time(TimeGuess guess) {
        if (!options.time().isEmpty()) {
            List<ColumnSample> given = options.hasTimeColumn() ? named.find("time", options.time()) : List.of();
            if (given.isEmpty() && options.hasTimeColumn()) {
                throw new InvalidDocumentException("the time " + Excerpt.of(options.time()) + " is missing");
            }
            return given;
        }
        List<ColumnSample> known = present(preset.time());
        if (!known.isEmpty()) {
            return known.subList(0, 1);
        }
        if (shared != null && !shared.time().isEmpty() && sample.columns().containsAll(shared.time())) {
            return shared.time();
        }
        return guess.best(options.derivesIds(), rivals -> {
            List<String> names = rivals.stream().map(ColumnSample::name).toList();
            throw named.unclear(
                    "cannot tell " + (names.size() == 1 ? "whether " : "which of ") + Excerpt.of(names)
                            + " is the time",
                    "time");
        });
    }

    private List<ColumnSample> spareTimes(List<ColumnSample> time, TimeGuess guess) {
        if (!options.time().isEmpty() || time.size() != 1) {
            return List.of();
        }
        return preset.time().isEmpty() ? guess.spares() : present(preset.time());
    }

    private @Nullable ColumnSample namedId() {
        if (!options.hasIdColumn()) {
            return null;
        }
        String name = Objects.requireNonNull(options.id());
        List<ColumnSample> found = named.find("id", List.of(name));
        if (found.size() != 1) {
            throw new UnclearColumnException(
                    "expected one id at " + Excerpt.of(name) + ", but found " + found.size(), "id");
        }
        return found.get(0);
    }

    private @Nullable ColumnSample guessId(@Nullable ColumnSample usual, boolean own) {
        List<ColumnSample> known = present(preset.id());
        if (!known.isEmpty()) {
            return known.get(0);
        }
        if (usual != null) {
            return usual;
        }
        if (shared != null) {
            return sample.columns().stream()
                    .filter(column -> column.equals(shared.id()))
                    .findFirst()
                    .orElse(null);
        }
        // In a program's batch of JSON, a key such as case_id may be distinct by chance and recur in the next batch.
        boolean batch = !sample.isTable() && !options.derivesIds();
        return sample.showsValues() && !batch && !(own && sample.rows() < 2) ? IdGuess.key(sample) : null;
    }

    private Columns.Trust trust(@Nullable ColumnSample id, boolean own) {
        if (id == null || options.id() != null || (own && id.name().equals("id"))) {
            return Columns.Trust.GIVEN;
        }
        boolean known = present(preset.id()).contains(id)
                || (id.name().equals("_id") && sample.names().contains("_index"));
        return !known && ColumnNames.idRank(id.name()) >= 0 ? Columns.Trust.GUESSED : Columns.Trust.KEY;
    }

    private Map<ColumnSample, String> guessFields(List<ColumnSample> free, boolean own) {
        if (!named.wantsAutomaticFields()
                || (!sample.isTable() && sample.names().stream().anyMatch(name -> own && name.startsWith(FIELDS)))) {
            return Map.of();
        }
        if (preset.fields().isEmpty()) {
            return shared != null ? shared.fields() : FieldGuess.best(sample, free, own);
        }
        Map<ColumnSample, String> fields = new LinkedHashMap<>();
        for (String field : preset.fields()) {
            int equals = field.indexOf('=');
            for (ColumnSample column : sample.find(field.substring(equals + 1))) {
                fields.put(column, equals < 0 ? field : field.substring(0, equals));
            }
        }
        return fields;
    }

    private List<ColumnSample> present(List<String> names) {
        return names.stream()
                .flatMap(name -> sample.find(name).stream())
                .distinct()
                .toList();
    }
}
