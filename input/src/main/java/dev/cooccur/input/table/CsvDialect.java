package dev.cooccur.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Excerpt;
import dev.cooccur.input.bytes.Utf8Input;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.options.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A delimiter, and the table that the start of a text makes under it. */
public record CsvDialect(char delimiter, TableLayout layout) {
    /** On a tie the earlier wins: prose is full of commas, and almost free of tabs. */
    private static final List<Character> DELIMITERS = List.of('\t', '|', ';', ',', CsvCells.NO_DELIMITER);

    /** The dialect that shows the most known column names, and then the most even rows. */
    public static CsvDialect sniff(String head, ReadOptions options) throws IOException {
        List<CsvDialect> dialects = new ArrayList<>();
        for (char delimiter : options.delimiter() == null ? DELIMITERS : List.of(options.delimiter())) {
            TableLayout layout = TableLayout.of(sample(head, delimiter), options);
            if (layout.names().size() > 1 || delimiter == CsvCells.NO_DELIMITER || options.delimiter() != null) {
                dialects.add(new CsvDialect(delimiter, layout));
            }
        }
        return Collections.max(
                dialects,
                Comparator.<CsvDialect>comparingInt(dialect -> dialect.layout.knownNames())
                        .thenComparingDouble(CsvDialect::evenness));
    }

    /** Whether a text that does not say what it is should be read as this table rather than as lines of prose. */
    public boolean isConvincing(String head) {
        if (layout.knownNames() > 0) {
            return layout.knownNames() > 1 || layout.titles().isEmpty() || layout.fit() >= 0.5;
        }
        boolean likeProse = (delimiter == ',' || delimiter == ';')
                && head.strip().lines().findFirst().orElse("").matches("(?s)[^" + delimiter + "]*" + delimiter + " .*");
        int records = layout.rows().size() + (layout.hasHeader() ? 1 : 0);
        return delimiter != CsvCells.NO_DELIMITER
                && records > Math.max(1, layout.titles().size())
                && layout.fit() >= 0.9
                && !likeProse;
    }

    public RowReader open(Utf8Input utf8, ReadOptions options) throws IOException {
        String format = switch (delimiter) {
            case ',', CsvCells.NO_DELIMITER -> "CSV";
            case '\t' -> "TSV";
            default -> "CSV separated by " + Excerpt.of(String.valueOf(delimiter));
        };
        return new TableRows(new CsvCells(utf8, delimiter, layout.names().size()), layout, format, List.of(), options);
    }

    /** One column always fits, so it counts as middling. Every line taken for a title counts against a delimiter. */
    private double evenness() {
        double rows = layout.rows().size() + 1;
        return delimiter == CsvCells.NO_DELIMITER
                ? 0.45
                : layout.fit() * rows / (rows + layout.titles().size());
    }

    private static List<CellRow> sample(String head, char delimiter) throws IOException {
        List<CellRow> sample = new ArrayList<>();
        try (CsvCells records =
                new CsvCells(new Utf8Input(new ByteArrayInputStream(head.getBytes(UTF_8))), delimiter, 0)) {
            for (CellRow cells = records.next();
                    cells != null && sample.size() < TableLayout.SAMPLE_RECORDS;
                    cells = records.next()) {
                if (cells.usedWidth() > 0) {
                    sample.add(cells);
                }
            }
        }
        return sample;
    }
}
