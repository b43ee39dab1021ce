package dev.cooccur.input.columns;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Times;
import dev.cooccur.input.options.ReadOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/**
 * Decides what columns mean: by the user's options, else by their usual names, else by their values. Where that leaves
 * a real choice it throws {@link InvalidDocumentException} with the columns and the option to use.
 */
public final class ColumnFinder {
    private static final String FIELDS = "fields.";
    private static final Pattern SALUTATION = Pattern.compile("(?i)(mr|mrs|ms|miss|mx|dr|prof|herr|frau|mme)\\.?");

    private final List<String> names;
    private final Sample sample;
    private final ReadOptions options;
    private final boolean table;
    private final List<String> missing = new ArrayList<>();

    private ColumnFinder(List<String> names, List<Row> sample, ReadOptions options, boolean table) {
        this.names = names;
        this.sample = new Sample(names, sample);
        this.options = options;
        this.table = table;
    }

    /** For a table, whose every named column must exist. Without a header the names are the columns' numbers. */
    public static Columns ofTable(List<String> names, boolean hasHeader, List<Row> sample, ReadOptions options) {
        return new ColumnFinder(names, sample, options, true).find(hasHeader);
    }

    /** For a JSON object, which may lack keys that its neighbours have. */
    static Columns ofObject(Row row, ReadOptions options) {
        return new ColumnFinder(row.names(), List.of(row), options, false).find(true);
    }

    private Columns find(boolean hasHeader) {
        Map<Integer, String> fields = fields(hasHeader);
        List<Integer> terms = options.terms().isEmpty()
                ? sample.where(i -> !table && names.get(i).equals("terms"))
                : named("terms", options.terms());
        int id = id();
        List<Integer> text = options.text().isEmpty()
                ? guessText(hasHeader, i -> i != id && !fields.containsKey(i) && !terms.contains(i))
                : named("text", options.text());
        boolean own = !table
                && options.text().isEmpty()
                && (text.isEmpty() || text.stream().anyMatch(i -> names.get(i).equals("text")));
        boolean idIsGuess =
                id >= 0 && options.id() == null && !(own && names.get(id).equals("id"));
        TimeGuess guess = new TimeGuess(sample, text, table, own);
        List<Integer> time = time(guess, own);
        List<Integer> spares = options.time().isEmpty() && time.size() == 1 ? guess.spares() : List.of();
        List<String> unused = sample
                .where(i -> i != id
                        && !text.contains(i)
                        && !time.contains(i)
                        && !terms.contains(i)
                        && !fields.containsKey(i))
                .stream()
                .map(names::get)
                .toList();
        Columns columns = new Columns(names, text, time, spares, id, idIsGuess, own, terms, fields, unused, missing);
        if (!columns.hasContent()) {
            throw table
                    ? unclear("cannot tell which column holds the text", "text")
                    : new InvalidDocumentException("the document needs one of text, terms and fields"
                            + (names.isEmpty()
                                    ? ""
                                    : "; its keys are " + Excerpt.of(names) + ". Name the text with "
                                            + options.spell("text", "KEY")));
        }
        return columns;
    }

    private Map<Integer, String> fields(boolean hasHeader) {
        Map<Integer, String> fields = new LinkedHashMap<>();
        for (String option : options.fields()) {
            int equals = lookUp(option).isEmpty() ? option.indexOf('=') : -1;
            for (int column : named("field", List.of(option.substring(equals + 1)))) {
                String name =
                        equals > 0 ? option.substring(0, equals) : (hasHeader ? "" : "column") + names.get(column);
                fields.put(column, ColumnNames.asField(name));
            }
        }
        // Other programs have a "fields" key too. Whoever picks the text from it does not mean ours.
        if (!table && options.text().stream().noneMatch(path -> path.startsWith(FIELDS))) {
            for (int i = 0; i < names.size(); i++) {
                checkShape(i);
                if (names.get(i).startsWith(FIELDS)) {
                    fields.putIfAbsent(i, names.get(i).substring(FIELDS.length()));
                }
            }
        }
        return fields;
    }

    private void checkShape(int column) {
        String name = names.get(column);
        if (name.equals("fields")
                && !sample.values(column).isEmpty()
                && options.text().isEmpty()) {
            throw new InvalidDocumentException("fields must be an object, not " + Excerpt.of(sample.values(column)));
        }
        if ((name.startsWith("terms.") || name.startsWith("text."))
                && options.text().isEmpty()
                && options.terms().isEmpty()) {
            throw new InvalidDocumentException("expected strings, but found an object at " + Excerpt.of(name));
        }
    }

    private List<Integer> guessText(boolean hasHeader, IntPredicate free) {
        if (!hasHeader) {
            List<Integer> prose =
                    sample.where(i -> free.test(i) && !sample.values(i).isEmpty() && !sample.mostly(i, Sample::isData));
            return prose.size() == 1 ? prose : List.of();
        }
        boolean ownForm =
                !table && names.stream().anyMatch(n -> n.equals("text") || n.equals("terms") || n.startsWith(FIELDS));
        IntPredicate usual = i -> free.test(i) && ColumnNames.isText(names.get(i));
        IntPredicate similar = i -> free.test(i)
                && !ownForm
                && (table || !names.get(i).contains("."))
                && ColumnNames.endsLikeText(names.get(i))
                && !sample.mostly(i, Sample::isData);
        List<Integer> all = sample.where(usual.or(similar));
        // Beside a title, "comments" is often their number. Beside a complaint, "title" is often "Mr".
        List<Integer> worded = all.stream()
                .filter(i -> !sample.mostly(i, Times::isNumber) && !sample.mostly(i, SALUTATION.asMatchPredicate()))
                .toList();
        return worded.isEmpty() || !table ? all : worded;
    }

    private List<Integer> time(TimeGuess guess, boolean own) {
        if (!options.time().isEmpty()) {
            List<Integer> named = options.hasTimeColumn() ? named("time", options.time()) : List.of();
            if (named.isEmpty() && options.hasTimeColumn()) {
                throw new InvalidDocumentException("the time " + Excerpt.of(options.time()) + " is missing");
            }
            return named;
        }
        List<Integer> rivals = own ? List.of() : guess.rivals();
        if (!rivals.isEmpty()) {
            throw unclear(
                    "cannot tell which of "
                            + Excerpt.of(rivals.stream().map(names::get).toList()) + " is the time",
                    "time");
        }
        return guess.best();
    }

    private int id() {
        if (options.id() == null) {
            return sample.ranked(ColumnNames::idRank).stream().findFirst().orElse(-1);
        }
        if (!options.hasIdColumn()) {
            return -1;
        }
        List<Integer> named = named("id", List.of(options.id()));
        if (named.size() != 1) {
            throw new InvalidDocumentException(
                    "expected one id at " + Excerpt.of(options.id()) + ", but found " + named.size());
        }
        return named.get(0);
    }

    private List<Integer> named(String parameter, List<String> wanted) {
        List<Integer> columns = new ArrayList<>();
        for (String name : wanted) {
            List<Integer> found = lookUp(name);
            if (found.isEmpty() && name.contains(",")) {
                found = named(parameter, List.of(name.split(",", -1)));
            } else if (found.isEmpty() && table) {
                throw unclear("there is no column " + Excerpt.of(name), parameter);
            } else if (found.isEmpty()) {
                missing.add(name);
            }
            columns.addAll(found);
        }
        return columns;
    }

    private List<Integer> lookUp(String name) {
        List<Integer> found = sample.where(i -> names.get(i).equals(name));
        if (found.isEmpty() && table && name.matches("\\d{1,9}")) {
            return sample.where(i -> i + 1 == Integer.parseInt(name));
        }
        String key = ColumnNames.key(name);
        return found.isEmpty() && !key.isEmpty()
                ? sample.where(i -> ColumnNames.key(names.get(i)).equals(key))
                : found;
    }

    private InvalidDocumentException unclear(String problem, String parameter) {
        boolean numbered = table && names.get(0).equals("1") && !sample.rows().isEmpty();
        String columns = numbered
                ? "there is no header, and the first row is "
                        + Excerpt.of(sample.where(i -> true).stream()
                                .map(sample.rows().get(0)::first)
                                .toList())
                : "the columns are " + Excerpt.of(names);
        return new InvalidDocumentException(problem + ": " + columns + ". Choose with "
                + options.spell(parameter, "COLUMN") + (table ? ", by name or by number from 1" : "")
                + (parameter.equals("time")
                        ? ", or " + options.spell("time", ReadOptions.NONE) + " for the time of arrival"
                        : ""));
    }
}
