package dev.cooccur.input.columns;

import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.options.ReadOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The meaning of the columns for every row of one input. Not thread-safe. */
public final class Mapping {
    /** Real streams have a handful of shapes; one that invents keys must not fill the heap. */
    private static final int MAX_REMEMBERED_KEYS = 20_000;

    private final ReadOptions options;
    private final @Nullable Columns ofTable;
    private final @Nullable Roles shared;
    private final Map<List<String>, Columns> shapes = new HashMap<>();
    private int rememberedKeys;

    private Mapping(ReadOptions options, @Nullable Columns ofTable, @Nullable Roles shared) {
        this.options = options;
        this.ofTable = ofTable;
        this.shared = shared;
    }

    /** For rows that share their columns. The {@code preset} is null unless the format fixes their roles. */
    public static Mapping ofTable(
            List<Heading> headings, List<Row> sample, @Nullable Preset preset, ReadOptions options)
            throws UnreadableInputException {
        ReadOptions applied = Preset.PLAIN_TEXT.equals(preset) ? ReadOptions.forCommand(Map.of()) : options;
        try {
            return new Mapping(
                    options,
                    ColumnFinder.of(Sample.ofTable(headings, sample), preset, applied)
                            .toColumns(applied),
                    null);
        } catch (UnclearColumnException e) {
            throw e.asRefusal();
        }
    }

    /** For JSON objects, judged together by a sample of them. */
    public static Mapping ofObjects(List<Row> sample, ReadOptions options) throws UnreadableInputException {
        // A sender of our own form relies on each object being accepted or rejected by itself.
        if (sample.isEmpty() || sample.stream().anyMatch(row -> Columns.isOwnForm(row.names()))) {
            return ofRecords(options);
        }
        try {
            return new Mapping(
                    options, null, ColumnFinder.of(Sample.ofObjects(sample, Sample.Kind.OBJECTS), null, options));
        } catch (UnclearColumnException e) {
            if (options.derivesIds() && sample.size() > 1) {
                throw e.asRefusal();
            }
            return ofRecords(options);
        } catch (InvalidDocumentException notShared) {
            return ofRecords(options);
        }
    }

    /** For JSON objects that are each judged by their own keys. */
    public static Mapping ofRecords(ReadOptions options) {
        return new Mapping(options, null, null);
    }

    /** Throws {@link InvalidDocumentException} for an object whose keys make no document. */
    public Columns columnsOf(Row row) {
        Columns columns = ofTable != null ? ofTable : shapes.get(row.names());
        return (columns == null ? find(row) : columns).fittedTo(row);
    }

    /** Whether a row without text is an export's blank, to be skipped, rather than a sender's mistake. */
    public boolean skipsBlanks(Row row) {
        return ofTable != null || shared != null || !Columns.isOwnForm(row.names());
    }

    private Columns find(Row row) {
        Columns columns;
        try {
            columns = ColumnFinder.ofObject(row, shared, options).toColumns(options);
        } catch (UnclearColumnException e) {
            throw new InvalidDocumentException(String.valueOf(e.getMessage()), e);
        }
        rememberedKeys += row.names().size();
        if (rememberedKeys > MAX_REMEMBERED_KEYS) {
            shapes.clear();
            rememberedKeys = 0;
        }
        // A null says nothing about what its key holds in other rows.
        if (shared != null
                || row.values().stream().noneMatch(List::isEmpty)
                || columns.time().parts().size() == 1) {
            shapes.put(row.names(), columns);
        }
        return columns;
    }
}
