package dev.cooccur.input.table;

import dev.cooccur.index.Times;
import dev.cooccur.input.columns.ColumnNames;
import dev.cooccur.input.columns.Heading;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.columns.Sample;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.time.WrittenTime;
import java.util.AbstractList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where a table starts and what its columns are called, judged from its first records.
 *
 * @param names the header's cells, or the columns' numbers if there is no header
 * @param titles the records above the table
 * @param knownNames the header's cells that are usual names or were named by the user
 * @param fit the share of the sampled rows that have as many cells as the table has columns
 * @param rows the sampled records below the header
 */
public record TableLayout(
        List<String> names, boolean hasHeader, List<CellRow> titles, int knownNames, double fit, List<CellRow> rows) {
    static final int SAMPLE_RECORDS = 200;

    /** Reports put a title, a date and a few filters above the table, not pages. */
    private static final int MAX_TITLES = 25;

    private static final int MAX_NAME_CHARACTERS = 200;

    /** The {@code sample} holds no empty records. */
    static TableLayout of(List<CellRow> sample, ReadOptions options) {
        if (sample.isEmpty()) {
            return new TableLayout(List.of(), false, List.of(), 0, 0, List.of());
        }
        int width = commonWidth(sample);
        if (Boolean.FALSE.equals(options.header())) {
            return at(sample, 0, false, 0, width);
        }
        Set<String> wanted = namedByUser(options);
        // The second row of a survey's header may have more usual names than the first.
        if (sample.size() > 1
                && sample.get(0).filled() > 1
                && SurveyHeader.extend(Heading.of(sample.get(0).values()), sample.get(1)) != null) {
            return at(sample, 0, true, 2 + knownNames(sample.get(0), wanted), width);
        }
        int header = -1;
        int known = 0;
        // Any line of prose can be the single word "Summary", so a table of one column has no titles.
        for (int i = 0; i < Math.min(sample.size(), width == 1 ? 1 : MAX_TITLES); i++) {
            CellRow candidate = sample.get(i);
            int count = knownNames(candidate, wanted);
            boolean wider = header >= 0 && count == known && sample.get(header).filled() * 2 <= candidate.filled();
            // One usual word below a row that is just as full is a value, such as a type called "comment".
            boolean value = count == 1
                    && i > 0
                    && sample.get(0).filled() >= Math.max(2, candidate.filled())
                    && width == sample.get(0).values().size();
            if (!value
                    && (count > known || wider)
                    && (width == 1 || candidate.values().size() > 1)) {
                header = i;
                known = count;
            } else if (candidate.filled() > 2 && candidate.values().stream().anyMatch(Sample::isData)) {
                break;
            }
        }
        if (header >= 0) {
            return at(sample, header, true, known, width);
        }
        int first = 0;
        while (first + 1 < sample.size() && sample.get(first).filled() == 1 && width > 1) {
            first++;
        }
        first = first > MAX_TITLES || sample.get(first).filled() == 1 ? 0 : first;
        first += groupsColumns(sample, first) ? 1 : 0;
        return at(sample, first, options.header() != null || isUnknownHeader(sample, first, options), 0, width);
    }

    /** The record's cells as a row of this table, whose missing cells are empty. */
    Row toRow(CellRow cells) {
        // A view, so that short rows under a very wide header take no room.
        return new Row(cells.line(), names, new AbstractList<>() {
            @Override
            public List<String> get(int column) {
                return List.of(column < cells.values().size() ? cells.values().get(column) : "");
            }

            @Override
            public int size() {
                return names.size();
            }
        });
    }

    private static TableLayout at(List<CellRow> sample, int first, boolean hasHeader, int known, int commonWidth) {
        List<String> names = hasHeader
                ? sample.get(first).values()
                : IntStream.rangeClosed(1, commonWidth)
                        .mapToObj(Integer::toString)
                        .toList();
        List<CellRow> rows = sample.subList(hasHeader ? first + 1 : first, sample.size());
        long fitting =
                rows.stream().filter(row -> row.values().size() == names.size()).count();
        double fit = rows.isEmpty() ? 1 : (double) fitting / rows.size();
        return new TableLayout(names, hasHeader, sample.subList(0, first), known, fit, rows);
    }

    private static int commonWidth(List<CellRow> sample) {
        Map<Integer, Long> counts = sample.stream()
                .collect(Collectors.groupingBy(cells -> cells.values().size(), Collectors.counting()));
        // Titles are often one cell each, and may outnumber the rows of a short table.
        if (counts.size() > 1 && sample.get(sample.size() - 1).values().size() > 1) {
            counts.remove(1);
        }
        return Collections.max(
                counts.keySet(),
                Comparator.<Integer, Long>comparing(counts::get).thenComparing(width -> width));
    }

    private static int knownNames(CellRow candidate, Set<String> wanted) {
        int known = 0;
        boolean numbers = false;
        for (String cell : candidate.values()) {
            if (cell.length() > MAX_NAME_CHARACTERS) {
                continue;
            }
            if (Times.isNumber(cell)) {
                numbers = true;
            } else if (WrittenTime.isTime(cell)) {
                return 0;
            } else if (ColumnNames.isUsual(cell) || wanted.contains(ColumnNames.key(cell))) {
                known++;
            }
        }
        // "7,comment,Too loud" is a row, but "id,text,2023,2024" is a header.
        return numbers && known < 2 ? 0 : known;
    }

    /** Words above numbers or dates are a header. Between words and words, a user who counts columns has none. */
    private static boolean isUnknownHeader(List<CellRow> sample, int first, ReadOptions options) {
        if (sample.get(first).values().stream().anyMatch(Sample::isData)) {
            return false;
        }
        boolean dataBelow = first + 1 < sample.size()
                && sample.get(first + 1).values().stream().anyMatch(Sample::isData);
        boolean byNumber = options.namedColumns().stream().anyMatch(name -> name.matches("\\d+"));
        return dataBelow || (!byNumber && sample.get(first).values().size() > 1);
    }

    /** Whether the record only names groups of columns, above a full header and then data. */
    private static boolean groupsColumns(List<CellRow> sample, int at) {
        return at + 2 < sample.size()
                && sample.get(at).filled() * 2 <= sample.get(at + 1).filled()
                && sample.subList(at, at + 2).stream()
                        .flatMap(cells -> cells.values().stream())
                        .noneMatch(Sample::isData)
                && sample.get(at + 2).values().stream().anyMatch(Sample::isData);
    }

    private static Set<String> namedByUser(ReadOptions options) {
        return options.namedColumns().stream()
                .map(ColumnNames::key)
                .filter(key -> !key.isEmpty())
                .collect(Collectors.toSet());
    }
}
