package dev.cooccur.input.columns;

import dev.cooccur.index.Excerpt;
import dev.cooccur.input.options.ReadOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Looks up the columns that options name, and words the errors for those that do not exist or are not clear. */
final class NamedColumns {
    private final Sample sample;
    private final ReadOptions options;
    private final List<String> missing = new ArrayList<>();

    NamedColumns(Sample sample, ReadOptions options) {
        this.sample = sample;
        this.options = options;
    }

    /** The columns that an option's values mean. A table must have them all; an object may lack a key. */
    List<ColumnSample> find(String parameter, List<String> wanted) {
        List<ColumnSample> columns = new ArrayList<>();
        for (String name : wanted) {
            List<ColumnSample> found = sample.find(name);
            if (found.isEmpty() && name.contains(",")) {
                found = find(parameter, List.of(name.split(",", -1)));
            } else if (found.isEmpty() && sample.isTable()) {
                throw unclear("there is no column " + Excerpt.of(name), parameter);
            } else if (found.isEmpty()) {
                missing.add(name);
            }
            columns.addAll(found);
        }
        return columns;
    }

    /** The fields that the options name, each with the name to query it by. */
    Map<ColumnSample, String> fields() {
        Map<ColumnSample, String> fields = new LinkedHashMap<>();
        for (String option : options.fields().stream()
                .filter(value -> !isFieldKeyword(value))
                .toList()) {
            int equals = sample.find(option).isEmpty() ? option.indexOf('=') : -1;
            for (ColumnSample column : find("field", List.of(option.substring(equals + 1)))) {
                String own = (sample.hasHeader() ? "" : "column")
                        + (sample.isTable() || ColumnNames.key(option).equals(ColumnNames.key(column.localName()))
                                ? column.localName()
                                : column.name());
                fields.put(column, ColumnNames.asField(equals > 0 ? option.substring(0, equals) : own));
            }
        }
        return fields;
    }

    /** Naming a field turns the automatic ones off, unless {@code auto} is named too. */
    boolean wantsAutomaticFields() {
        return options.fields().isEmpty()
                || (options.fields().contains(ReadOptions.AUTO) && isFieldKeyword(ReadOptions.AUTO));
    }

    /** A column that is really called "none" or "auto" wins. */
    private boolean isFieldKeyword(String value) {
        return ReadOptions.isFieldKeyword(value) && sample.find(value).isEmpty();
    }

    /** The keys that were looked up in vain. */
    List<String> missing() {
        return missing;
    }

    UnclearColumnException unclear(String problem, String parameter) {
        String columns = sample.hasHeader() || sample.rows() == 0
                ? "the columns are " + Excerpt.of(sample.names())
                : "there is no header, and the first row is "
                        + Excerpt.of(sample.columns().stream()
                                .map(column -> column.cells().get(0))
                                .toList());
        return new UnclearColumnException(
                problem + ": " + columns + ". Choose with " + options.spell(parameter, "COLUMN")
                        + (sample.isTable() ? ", by name or by number from 1" : "")
                        + (parameter.equals("time")
                                ? ", or " + options.spell("time", ReadOptions.NONE) + " for the time of arrival"
                                : ""),
                parameter);
    }
}
