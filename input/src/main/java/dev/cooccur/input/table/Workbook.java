package dev.cooccur.input.table;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.ByteBudget;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.Heading;
import dev.cooccur.input.columns.Mapping;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook as a table. Dates become ISO 8601 without a zone, and formulas their last result. */
public final class Workbook implements CellRow.Source {
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.|General");
    private static final Pattern DATE_CODES = Pattern.compile("(?i)[dmyhs]");
    private static final Pattern ESCAPED_RETURN = Pattern.compile("(_x000[dD]_|\r)\n?");

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** Excel shows 15 digits; the rest of what it stores is the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);

    private @Nullable Path copy;
    private final Deque<CellRow> sampled = new ArrayDeque<>();
    private @Nullable ReadableWorkbook workbook;
    private Iterator<org.dhatim.fastexcel.reader.Row> rows =
            List.<org.dhatim.fastexcel.reader.Row>of().iterator();
    private long line;

    private Workbook() {}

    static RowReader open(Path file, ReadOptions options, ByteBudget budget) throws IOException {
        Workbook source = new Workbook();
        try {
            return source.chooseSheet(source.openBook(file, budget), options);
        } catch (IOException e) {
            source.close();
            throw e;
        } catch (RuntimeException e) {
            source.close();
            throw damaged(e);
        }
    }

    private ReadableWorkbook openBook(Path file, ByteBudget budget) throws IOException {
        WorkbookLimits.Contents contents = WorkbookLimits.check(file, budget);
        if (contents.hasIsoDates()) {
            copy = Files.createTempFile("cooccur", ".xlsx");
            IsoDateCells.copyAsStrings(file, copy);
        }
        workbook = new ReadableWorkbook(
                (copy == null ? file : copy).toFile(), new ReadingOptions(contents.hasStyles(), true));
        return workbook;
    }

    /** The sheet that the user named, or else the first visible one that has documents. */
    private RowReader chooseSheet(ReadableWorkbook book, ReadOptions options) throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        List<UnreadableInputException> refusals = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (!isWanted(sheet, names, options.sheet())) {
                continue;
            }
            TableLayout layout = sample(sheet, options);
            // A cover sheet makes a table of one column, so it gives way to any later sheet.
            boolean cover = layout.knownNames() == 0 && layout.names().size() <= 1;
            if (cover && options.sheet() == null && sheet.getIndex() + 1 < sheets.size()) {
                continue;
            }
            List<String> notes = names.size() == 1 || options.sheet() != null
                    ? List.of()
                    : List.of("read one of the sheets " + Excerpt.of(names) + "; choose another with "
                            + options.spell("sheet", "NAME"));
            try {
                if (!layout.names().isEmpty() || names.size() == 1 || options.sheet() != null) {
                    if (names.size() > 1 && options.sheet() == null) {
                        // Throws if the sheet has no documents.
                        Mapping.ofTable(
                                Heading.of(layout.names()),
                                layout.rows().stream().map(layout::toRow).toList(),
                                null,
                                options);
                    }
                    return new TableRows(this, layout, "Excel, sheet " + Excerpt.of(sheet.getName()), notes, options);
                }
            } catch (UnreadableInputException e) {
                refusals.add(e);
            }
        }
        throw refusals.isEmpty()
                ? new UnreadableInputException((options.sheet() == null
                                ? "found no table"
                                : "there is no sheet " + Excerpt.of(options.sheet()))
                        + ": the sheets are " + Excerpt.of(names) + ". Choose with "
                        + options.spell("sheet", "NAME"))
                : refusals.get(0);
    }

    private static boolean isWanted(Sheet sheet, List<String> names, @Nullable String wanted) {
        if (wanted == null) {
            return sheet.getVisibility() == SheetVisibility.VISIBLE;
        }
        return names.stream().anyMatch(wanted::equalsIgnoreCase)
                ? wanted.equalsIgnoreCase(sheet.getName())
                : wanted.equals(Integer.toString(sheet.getIndex() + 1));
    }

    private TableLayout sample(Sheet sheet, ReadOptions options) throws IOException {
        rows = sheet.openStream().iterator();
        line = 0;
        sampled.clear();
        long size = 0;
        while (sampled.size() < TableLayout.SAMPLE_RECORDS && size < Limits.MAX_ROW_BYTES && rows.hasNext()) {
            CellRow cells = read();
            if (cells.usedWidth() > 0) {
                size += cells.values().stream()
                        .mapToLong(value -> value.length() + 8L)
                        .sum();
                sampled.add(cells);
            }
        }
        // A sheet leaves out empty cells at the end of a row, where a CSV file would keep them.
        int width = sampled.stream().mapToInt(CellRow::usedWidth).max().orElse(0);
        return TableLayout.of(
                sampled.stream().map(cells -> cells.withWidth(width)).toList(), options);
    }

    @Override
    public @Nullable CellRow next() throws IOException {
        try {
            return !sampled.isEmpty() ? sampled.removeFirst() : rows.hasNext() ? read() : null;
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    /** A cell spells a control character as _x000B_, and the underscore of such a spelling in its text as _x005F_. */
    @Override
    public CellRow decode(CellRow cells) {
        if (cells.values().stream().noneMatch(value -> value.contains("_x"))) {
            return cells;
        }
        return CellRow.of(
                cells.line(),
                cells.values().stream()
                        .map(value -> ESCAPE.matcher(value).replaceAll(escape -> {
                            char meant = (char) Integer.parseInt(escape.group(1), 16);
                            return meant == '\t' || meant >= ' '
                                    ? Matcher.quoteReplacement(String.valueOf(meant))
                                    : "\n";
                        }))
                        .toList());
    }

    private CellRow read() {
        var row = rows.next();
        line = Math.max(line + 1, row.getRowNum());
        return CellRow.of(line, row.stream().map(Workbook::text).toList());
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return ESCAPED_RETURN.matcher(cell.getText()).replaceAll("\n");
        }
        if (isDate(cell) && number.signum() >= 0 && number.doubleValue() < 3e6) {
            LocalDateTime time = cell.asDate();
            if (number.doubleValue() < 1) {
                return time.toLocalTime().toString();
            }
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        BigDecimal shown = (number.scale() == 0 ? number : number.round(SHOWN)).stripTrailingZeros();
        return Math.abs(shown.scale()) < 40 ? shown.toPlainString() : shown.toString();
    }

    private static boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        if (format != null) {
            return DATE_CODES
                    .matcher(FORMAT_LITERALS.matcher(format).replaceAll(""))
                    .find();
        }
        // The built-in date formats of East Asian editions, which the file does not spell out.
        Integer id = cell.getDataFormatId();
        return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
    }

    private static UnreadableInputException damaged(RuntimeException e) {
        return new UnreadableInputException(
                "cannot read the workbook (" + e.getMessage() + "); save it again as .xlsx or CSV", e);
    }

    @Override
    public void close() throws IOException {
        try {
            if (workbook != null) {
                workbook.close();
            }
        } finally {
            if (copy != null) {
                Files.deleteIfExists(copy);
            }
        }
    }
}
