package dev.cooccur.input;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import dev.cooccur.input.columns.Columns;
import dev.cooccur.input.columns.Heading;
import dev.cooccur.input.columns.Mapping;
import dev.cooccur.input.columns.Preset;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.columns.RowMapper;
import dev.cooccur.input.format.Origin;
import dev.cooccur.input.ids.Ids;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one source into entries. Not thread-safe. */
final class SourceReader implements EntryReader {
    /** Enough for a rare answer to show up, and for a column of 50 values to repeat them. */
    private static final int SAMPLE_ROWS = 1_000;

    /** How long a pipe that keeps trickling may delay its first document. */
    private static final Duration SAMPLE_TIME = Duration.ofSeconds(1);

    /** A row with the document that it gave. */
    record Mapped(Row row, Columns columns, Document document) {}

    private final Source source;
    private final ReadOptions options;
    private final Ids ids;
    private final LookAhead rows;
    private final RowMapper mapper;
    private final Report report;
    private @Nullable Mapping mapping;
    private @Nullable DateOrderFinder dates;
    private @Nullable Mapped last;

    SourceReader(Source source, Ids ids) throws IOException {
        this.source = source;
        this.options = source.input().options();
        this.ids = ids;
        this.rows = new LookAhead(source);
        this.mapper = new RowMapper(options);
        this.report = new Report(source);
        ids.startFile();
    }

    @Override
    public @Nullable Entry next() throws IOException {
        if (mapping == null || dates == null) {
            mapping = findMapping();
            dates = new DateOrderFinder(source, rows, mapping);
        }
        for (Row row = rows.next(); row != null; row = rows.next()) {
            try {
                Entry entry =
                        row.fault() != null ? new Entry.Rejected(row.line(), row.fault()) : accept(row, mapping, dates);
                if (entry != null) {
                    return entry;
                }
            } catch (InvalidDocumentException e) {
                return new Entry.Rejected(row.line(), String.valueOf(e.getMessage()));
            }
        }
        if (last == null) {
            report.refuseIfAllBlank();
        }
        return null;
    }

    Source source() {
        return source;
    }

    /** The row that was accepted last. */
    Mapped last() {
        return Objects.requireNonNull(last);
    }

    @Override
    public long skipped() {
        return report.skipped();
    }

    @Override
    public Understanding understanding() {
        return report.describe(dates == null ? null : dates.order());
    }

    private Mapping findMapping() throws IOException {
        List<Heading> headings = source.rows().headings();
        Preset preset = source.rows().preset();
        Deadline deadline = source.input().bytes().live() ? null : Deadline.NONE;
        for (int count = 1; count <= SAMPLE_ROWS; count++) {
            Row row = rows.holdNext();
            deadline = deadline == null ? Deadline.after(SAMPLE_TIME) : deadline;
            // The roles in a fixed format, and in our own form of JSON, do not depend on the values.
            boolean settled = row == null
                    || preset != null
                    || (headings == null && row.fault() == null && Columns.isOwnForm(row.names()));
            if (settled || deadline.hasPassed() || !source.input().hasMoreSoon()) {
                break;
            }
        }
        List<Row> sample =
                rows.held().stream().filter(row -> row.fault() == null).toList();
        report.sampled(sample);
        Mapping found = headings == null || headings.isEmpty()
                ? Mapping.ofObjects(sample, options)
                : Mapping.ofTable(headings, sample, preset, options);
        // A program's upload gets an answer for each row, however many are bad.
        if (options.derivesIds()) {
            SampleCheck.check(rows.held(), found, options);
        }
        return found;
    }

    /** Null for a row that is skipped. */
    private @Nullable Entry accept(Row written, Mapping mapping, DateOrderFinder dates) throws IOException {
        Columns columns = mapping.columnsOf(written);
        report.uses(columns);
        Row row = source.rows().headings() == null ? written : RowMapper.withTermsSplit(written, columns);
        dates.consider(row, columns, last != null);
        String text = mapper.text(row, columns);
        if (text == null && mapping.skipsBlanks(row) && !mapper.hasOtherContent(row, columns)) {
            report.countSkipped();
            return null;
        }
        long now = System.currentTimeMillis();
        OptionalLong time = mapper.time(row, columns, dates.order());
        long defaultTime = source.isWholeFile() && options.time().isEmpty()
                ? source.input().origin().modified().orElse(now)
                : now;
        Ids.Numbered id = idOf(row, columns);
        Document document = new Document(
                id.id(), time.orElse(defaultTime), text, mapper.terms(row, columns), mapper.fields(row, columns));
        Limits.check(document, now);
        report.accepted(document, time.isPresent());
        last = new Mapped(row, columns, document);
        return new Entry.Accepted(row.line(), document, id.former());
    }

    private Ids.Numbered idOf(Row row, Columns columns) throws IOException {
        String given = mapper.id(row, columns);
        if (given != null) {
            Ids.Numbered id = switch (columns.id().trust()) {
                case GIVEN -> new Ids.Numbered(given, null);
                case KEY -> new Ids.Numbered(ids.distinctInFile(given), null);
                case GUESSED -> ids.distinctInLoad(given);
            };
            report.countId(columns.id().trust(), !id.id().equals(given));
            return id;
        }
        Origin origin = source.input().origin();
        if (!options.derivesIds() || ReadOptions.NEW.equals(options.id())) {
            return new Ids.Numbered(Ids.fresh(), null);
        }
        if (source.isWholeFile() && !origin.path().isEmpty()) {
            return new Ids.Numbered(origin.path(), null);
        }
        return ids.derive(row, columns.timeOf(row).isEmpty() ? origin.scope() : "");
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
