package dev.cooccur.input.table;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.Limits;
import dev.cooccur.input.columns.Heading;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file or a worksheet: its records without titles, headers and empty ones. */
final class TableRows implements RowReader {
    private static final int MAX_HEADER_ROWS = 3;

    private final CellRow.Source source;
    private final TableLayout layout;
    private final String format;
    private final List<String> notes;
    private final long lastTitleLine;
    private final List<List<String>> headerRows = new ArrayList<>();
    private List<Heading> headings;
    private @Nullable CellRow firstRow;
    private boolean pastHeader;

    /** Reads on to the first row of data, since only that shows where the header ends. */
    TableRows(CellRow.Source source, TableLayout layout, String format, List<String> notes, ReadOptions options)
            throws IOException {
        this.source = source;
        this.layout = layout;
        this.format = format;
        this.notes = new ArrayList<>(notes);
        headings = Heading.of(layout.names());
        List<CellRow> titles = layout.titles();
        lastTitleLine = titles.isEmpty() ? 0 : titles.get(titles.size() - 1).line();
        if (!titles.isEmpty()) {
            this.notes.add("skipped what is above the table, up to line " + lastTitleLine + ": "
                    + Excerpt.of(String.join(" ", titles.get(0).values()).strip()));
        }
        if (layout.hasHeader()) {
            readHeader();
        } else if (!headings.isEmpty()) {
            this.notes.add("found no header; if the first row is one, say " + options.spell("header", "true"));
        }
    }

    private void readHeader() throws IOException {
        headerRows.add(CellRow.of(0, layout.names()).usedValues());
        for (firstRow = nextRecord();
                firstRow != null && headerRows.size() < MAX_HEADER_ROWS;
                firstRow = nextRecord()) {
            List<Heading> extended = SurveyHeader.extend(headings, firstRow);
            if (extended == null) {
                break;
            }
            headings = extended;
            headerRows.add(firstRow.usedValues());
        }
        if (headerRows.size() > 1) {
            notes.add("the header has " + headerRows.size() + " rows");
        }
    }

    @Override
    public @Nullable Row next() throws IOException {
        CellRow cells = firstRow != null ? firstRow : nextRecord();
        firstRow = null;
        if (cells == null) {
            return null;
        }
        if (cells.tooLong()) {
            return Row.broken(cells.line(), Row.tooLong(cells.line()).fault() + " or " + Limits.MAX_COLUMNS + " cells");
        }
        if (cells.usedWidth() > layout.names().size()) {
            return Row.broken(
                    cells.line(),
                    "the row has " + cells.usedWidth() + " cells, but the table has "
                            + layout.names().size() + " columns; a cell that holds the delimiter needs quotes");
        }
        Row row = layout.toRow(cells);
        CellRow decoded = source.decode(cells);
        return decoded.equals(cells)
                ? row
                : row.rewritten(row.names(), layout.toRow(decoded).values());
    }

    private @Nullable CellRow nextRecord() throws IOException {
        for (CellRow cells = source.next(); cells != null; cells = source.next()) {
            if (cells.tooLong() || (cells.usedWidth() > 0 && cells.line() > lastTitleLine && !isHeader(cells))) {
                return cells;
            }
        }
        return null;
    }

    /** The header comes again wherever two exports were joined. */
    private boolean isHeader(CellRow cells) {
        // In a table of one column, the header's word further down is just a short document.
        boolean header = !(pastHeader && layout.names().size() == 1) && headerRows.contains(cells.usedValues());
        pastHeader = true;
        return header;
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public List<Heading> headings() {
        return headings;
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
