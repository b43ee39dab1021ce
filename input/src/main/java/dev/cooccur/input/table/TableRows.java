package dev.cooccur.input.table;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.ColumnFinder;
import dev.cooccur.input.columns.Columns;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file or a worksheet: its records without titles, headers and empty ones. */
final class TableRows implements RowReader {
    private static final Pattern TERM_SEPARATOR = Pattern.compile(" ?[,;|\\n] ?");

    private final CellRow.Source source;
    private final TableLayout layout;
    private final String format;
    private final List<String> notes;
    private final @Nullable Columns columns;
    private final long lastTitleLine;
    private final List<String> usedNames;
    private boolean pastHeader;

    TableRows(CellRow.Source source, TableLayout layout, String format, List<String> notes, ReadOptions options)
            throws UnreadableInputException {
        this.source = source;
        this.layout = layout;
        this.format = format;
        this.notes = new ArrayList<>(notes);
        usedNames = layout.names().subList(0, CellRow.of(0, layout.names()).usedWidth());
        List<CellRow> titles = layout.titles();
        lastTitleLine = titles.isEmpty() ? 0 : titles.get(titles.size() - 1).line();
        if (!titles.isEmpty()) {
            this.notes.add("skipped what is above the table, up to line " + lastTitleLine + ": "
                    + Excerpt.of(String.join(" ", titles.get(0).values()).strip()));
        }
        if (layout.names().isEmpty()) {
            columns = null;
            return;
        }
        if (!layout.hasHeader()) {
            this.notes.add("found no header; if the first row is one, say " + options.spell("header", "true"));
        }
        try {
            List<Row> sample = layout.rows().stream().map(layout::toRow).toList();
            columns = ColumnFinder.ofTable(layout.names(), layout.hasHeader(), sample, options);
        } catch (InvalidDocumentException e) {
            throw new UnreadableInputException(String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (CellRow cells = source.next(); cells != null; cells = source.next()) {
            if (cells.tooLong()) {
                return Row.broken(
                        cells.line(), Row.tooLong(cells.line()).fault() + " or " + Limits.MAX_COLUMNS + " cells");
            }
            int width = cells.usedWidth();
            // The header comes again wherever two exports were joined.
            if (width == 0 || cells.line() <= lastTitleLine || (layout.hasHeader() && isHeader(cells))) {
                continue;
            }
            if (width > layout.names().size()) {
                return Row.broken(
                        cells.line(),
                        "the row has " + width + " cells, but the table has "
                                + layout.names().size() + " columns; a cell that holds the delimiter needs quotes");
            }
            return withTermsSplit(layout.toRow(cells));
        }
        return null;
    }

    private boolean isHeader(CellRow cells) {
        // In a table of one column, the header's word further down is just a short document.
        boolean header = !(pastHeader && layout.names().size() == 1)
                && cells.values().subList(0, cells.usedWidth()).equals(usedNames);
        pastHeader = true;
        return header;
    }

    private Row withTermsSplit(Row row) {
        if (columns == null || columns.terms().isEmpty()) {
            return row;
        }
        List<List<String>> values = new ArrayList<>(row.values());
        for (int column : columns.terms()) {
            values.set(column, List.of(TERM_SEPARATOR.split(row.first(column), Limits.MAX_TERMS + 1)));
        }
        return new Row(row.line(), row.names(), values);
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public @Nullable Columns columns() {
        return columns;
    }

    @Override
    public List<String> notes() {
        return Stream.concat(notes.stream(), source.notes().stream()).toList();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
