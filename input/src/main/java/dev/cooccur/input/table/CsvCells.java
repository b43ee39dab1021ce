package dev.cooccur.input.table;

import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.Utf8Input;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/**
 * The records of delimited text.
 *
 * <p>A CSV parser over the whole input lets one stray quote swallow every row after it, in unbounded memory. So this
 * class finds where each record ends, and Commons CSV reads the record. Where the quotes break RFC 4180, the first line
 * is a record by itself with those quotes as text, and the following lines are read afresh.
 */
final class CsvCells implements CellRow.Source {
    /** The delimiter of a table with one column: a noncharacter, which text does not hold. */
    static final char NO_DELIMITER = '\uffff';

    private enum Quotes {
        CLOSED,
        OPEN,
        STRAY
    }

    /** A line of the input; its text is null if it is too long. */
    private record Line(long number, @Nullable String text) {}

    private final Utf8Input input;
    private final char delimiter;
    private final int width;
    private final Pattern splitter;
    private final CSVFormat format;
    private final Deque<Line> unread = new ArrayDeque<>();
    private long suspectCells;
    private String firstSuspect = "";

    /** The {@code width} of the table, or 0 if unknown, decides between the readings of stray quotes. */
    CsvCells(Utf8Input input, char delimiter, int width) {
        this.input = input;
        this.delimiter = delimiter;
        this.width = width;
        splitter = Pattern.compile(String.valueOf(delimiter), Pattern.LITERAL);
        format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    @Override
    public @Nullable CellRow next() throws IOException {
        Line first = nextLine(false);
        if (first == null) {
            return null;
        }
        String text = first.text;
        if (text == null || text.chars().filter(c -> c == delimiter).count() >= Limits.MAX_COLUMNS) {
            return new CellRow(first.number, List.of(), true);
        }
        if (text.indexOf('"') < 0) {
            return CellRow.of(first.number, Arrays.asList(splitter.split(text, -1)));
        }
        return switch (scan(text, false)) {
            case CLOSED -> CellRow.of(first.number, parse(text));
            case STRAY -> CellRow.of(first.number, repair(text));
            case OPEN -> readOn(first.number, text);
        };
    }

    private CellRow readOn(long number, String first) throws IOException {
        List<Line> following = new ArrayList<>();
        long size = first.length();
        Quotes quotes = Quotes.OPEN;
        while (quotes == Quotes.OPEN && size <= Limits.MAX_ROW_BYTES) {
            Line line = nextLine(true);
            if (line == null) {
                break;
            }
            following.add(line);
            // A line costs heap beyond its text, and a cell of empty lines must reach the limit too.
            size += line.text == null ? Limits.MAX_ROW_BYTES : line.text.length() + 16;
            quotes = line.text == null ? Quotes.STRAY : scan(line.text, true);
        }
        if (quotes == Quotes.CLOSED) {
            String rest = following.stream().map(Line::text).collect(Collectors.joining("\n"));
            CellRow cells = CellRow.of(number, parse(first + "\n" + rest));
            if (width == 0 || cells.usedWidth() <= width) {
                noteIfRows(number, following);
                return cells;
            }
        } else if (size > Limits.MAX_ROW_BYTES && !looksLikeRow(following.get(0))) {
            skipRestOfCell(quotes);
            return new CellRow(number, List.of(), true);
        }
        for (int i = following.size() - 1; i >= 0; i--) {
            unread.addFirst(following.get(i));
        }
        return CellRow.of(number, repair(first));
    }

    /** Two stray quotes make a valid cell of all the rows between them, so that can only be pointed out. */
    private void noteIfRows(long number, List<Line> following) {
        if (width > 1
                && following.size() > 1
                && following.stream().allMatch(this::looksLikeRow)
                && suspectCells++ == 0) {
            firstSuspect = "lines " + number + " to " + following.get(following.size() - 1).number;
        }
    }

    @Override
    public List<String> notes() {
        return suspectCells == 0
                ? List.of()
                : List.of(firstSuspect + " were read as one row, since quotes join them, but each looks like a row;"
                        + " check for stray quotes" + (suspectCells > 1 ? ". Such places: " + suspectCells : ""));
    }

    private boolean looksLikeRow(Line line) {
        return line.text != null && repair(line.text).size() == width;
    }

    private void skipRestOfCell(Quotes state) throws IOException {
        for (Quotes quotes = state; quotes == Quotes.OPEN; ) {
            Line line = nextLine(true);
            quotes = line == null || line.text == null ? Quotes.CLOSED : scan(line.text, true);
        }
    }

    /** How the line leaves its quotes by RFC 4180, if it starts {@code inside} a quoted cell or not. */
    private Quotes scan(String line, boolean inside) {
        int at = 0;
        for (boolean quoted = inside; ; quoted = false) {
            if (!quoted) {
                at = skipSpaces(line, at);
                quoted = line.startsWith("\"", at);
                at += quoted ? 1 : 0;
            }
            if (quoted) {
                int close = closingQuote(line, at);
                if (close < 0) {
                    return Quotes.OPEN;
                }
                if (!endsCell(line, close + 1)) {
                    return Quotes.STRAY;
                }
                at = close;
            }
            at = line.indexOf(delimiter, at) + 1;
            if (at == 0) {
                return Quotes.CLOSED;
            }
        }
    }

    private List<String> parse(String record) throws IOException {
        try (CSVParser parser = CSVParser.parse(record, format)) {
            return parser.iterator().next().toList();
        } catch (UncheckedIOException stray) {
            return repair(record);
        }
    }

    /** Prefers {@code "said "no", twice"} as one cell, unless the row only fits with {@code "No" he said} as one. */
    private List<String> repair(String line) {
        List<String> generous = split(line, true);
        List<String> literal = split(line, false);
        return generous.size() != width && literal.size() == width ? literal : generous;
    }

    private List<String> split(String line, boolean innerQuotes) {
        List<String> cells = new ArrayList<>();
        for (int at = 0; at <= line.length(); ) {
            int start = skipSpaces(line, at);
            int close = line.startsWith("\"", start) ? closingQuote(line, start + 1) : -1;
            while (close >= 0 && !(endsCell(line, close + 1) && !isEscapedInside(line, close))) {
                close = innerQuotes ? line.indexOf('"', close + 1) : -1;
            }
            int end = line.indexOf(delimiter, Math.max(close, start));
            end = end < 0 ? line.length() : end;
            cells.add(
                    close < 0
                            ? line.substring(start, end)
                            : line.substring(start + 1, close).replaceAll("[\\\\\"]\"", "\""));
            at = end + 1;
        }
        return cells;
    }

    /** A quote after a backslash, or before a delimiter and a space as in a sentence, if another can close the cell. */
    private boolean isEscapedInside(String line, int quote) {
        boolean inSentence = line.startsWith(delimiter + " ", quote + 1) && !line.startsWith("\"", quote + 3);
        return (inSentence || line.charAt(quote - 1) == '\\') && line.indexOf('"', quote + 1) >= 0;
    }

    /** The first quote from {@code from} on that is not doubled, or -1. */
    private static int closingQuote(String line, int from) {
        int quote = line.indexOf('"', from);
        while (quote >= 0 && line.startsWith("\"", quote + 1)) {
            quote = line.indexOf('"', quote + 2);
        }
        return quote;
    }

    private boolean endsCell(String line, int from) {
        int at = skipSpaces(line, from);
        return at == line.length() || line.charAt(at) == delimiter;
    }

    private int skipSpaces(String line, int from) {
        int at = from;
        while (at < line.length() && line.charAt(at) != delimiter && Character.isWhitespace(line.charAt(at))) {
            at++;
        }
        return at;
    }

    private @Nullable Line nextLine(boolean inCell) throws IOException {
        if (!unread.isEmpty()) {
            return unread.removeFirst();
        }
        if (!(inCell ? input.readLine() : input.readFilledLine(delimiter))) {
            return null;
        }
        return new Line(input.pieceLine(), input.pieceTooLong() ? null : input.pieceText());
    }
}
