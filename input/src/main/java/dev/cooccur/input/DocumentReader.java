package dev.cooccur.input;

import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.Columns;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.columns.RowMapper;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.ids.Ids;
import dev.cooccur.input.options.DateOrder;
import dev.cooccur.input.options.Format;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.time.DateSurvey;
import dev.cooccur.input.time.WrittenTime;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Reads the documents of one input, in bounded memory and whatever its format. Not thread-safe.
 *
 * <p>Bytes are decompressed ({@link Payload}), decoded ({@link DecodedText}) and cut into rows ({@link Source}); the
 * columns get their meaning ({@link ColumnFinder}) and each row becomes a document ({@link RowMapper}). A bad row is an
 * {@link Entry.Rejected}, and reading goes on. An input that cannot be understood is an
 * {@link UnreadableInputException}: before the first document if its columns, dates or encoding are unclear, later if
 * it turns out damaged or too large.
 */
public final class DocumentReader implements Closeable {
    /** The heap for rows held back while a stream, which cannot be read twice, settles the order of its dates. */
    private static final long LOOK_AHEAD_BYTES = 16 << 20;

    private final Source source;
    private final Origin origin;
    private final ReadOptions options;
    private final Ids ids;
    private final RowMapper mapper;
    private final ColumnsInUse inUse = new ColumnsInUse();
    private final Deque<Row> heldBack = new ArrayDeque<>();
    private final OptionalLong modified;
    private @Nullable DateOrder order;
    private boolean surveyed;
    private boolean delivered;
    private boolean guessedIds;
    private long repeatedIds;
    private long untimed;
    private long rejections;

    DocumentReader(InputStream in, Origin origin, ReadOptions options, Ids ids) throws IOException {
        Path file = origin.file();
        boolean isDocument = (options.format() != null ? options.format() : origin.hint()) == Format.DOCUMENT;
        this.modified = file != null && isDocument && options.time().isEmpty()
                ? OptionalLong.of(Files.getLastModifiedTime(file).toMillis())
                : OptionalLong.empty();
        this.source = Source.open(in, file == null && !options.request(), origin.hint(), options);
        this.origin = isDocument ? origin : new Origin(file, origin.hint(), origin.name(), null);
        this.options = options;
        this.ids = ids;
        this.mapper = new RowMapper(options);
        this.order = options.dateOrder();
        this.surveyed = order != null;
        ids.startFile();
    }

    /** Reads a request's body or a pipe. Closing the reader closes the stream. */
    public static DocumentReader open(InputStream in, ReadOptions options) throws IOException {
        return open(in, null, options);
    }

    /** The same with a media type, which only decides what content that looks like no format is taken for. */
    public static DocumentReader open(InputStream in, @Nullable String mediaType, ReadOptions options)
            throws IOException {
        Format hint = mediaType == null ? null : Format.ofMediaType(mediaType);
        return new DocumentReader(in, new Origin(null, hint, "", null), options, new Ids());
    }

    /** Reads one file. For several, or for folders, see {@link InputFiles}. */
    public static DocumentReader open(Path file, ReadOptions options) throws IOException {
        return new DocumentReader(Files.newInputStream(file), InputFiles.originOf(file), options, new Ids());
    }

    /** The outcome of the next row, or null at the end. Waits for no more input than that row and its date need. */
    public @Nullable Entry next() throws IOException {
        Row row = heldBack.isEmpty() ? source.rows().next() : heldBack.removeFirst();
        if (row == null) {
            return null;
        }
        if (row.fault() != null) {
            return reject(row, row.fault());
        }
        try {
            Columns columns = columnsOf(row);
            inUse.add(columns);
            if (!surveyed && needsSurvey(row, columns)) {
                settleDateOrder(row);
            }
            Document document = toDocument(row, columns);
            delivered = true;
            return new Entry.Accepted(row.line(), document);
        } catch (InvalidDocumentException e) {
            return reject(row, String.valueOf(e.getMessage()));
        }
    }

    /** What has been understood so far; complete after the last entry. */
    public Understanding understanding() {
        List<String> notes = source.notes();
        if (order != null && options.dateOrder() == null) {
            notes.add("the dates have the " + order.description);
        }
        if (untimed > 0 && inUse.hasTime()) {
            notes.add("rows without a time got the time of arrival: " + untimed);
        }
        if (guessedIds) {
            notes.add("each row replaces any stored document with the same id, even one from another file. If the ids"
                    + " only number this file's rows, say " + options.spell("id", ReadOptions.NONE));
        }
        if (repeatedIds > 0) {
            notes.add("rows that repeat an earlier id were kept apart as ID~2 and so on: " + repeatedIds
                    + ". To let later rows replace earlier ones, say " + options.spell("id", "COLUMN"));
        }
        return inUse.describe(source, options, notes);
    }

    private Entry reject(Row row, String cause) throws UnreadableInputException {
        if (++rejections > Limits.MAX_REJECTIONS_IN_REQUEST && options.request()) {
            throw new UnreadableInputException("gave up after " + Limits.MAX_REJECTIONS_IN_REQUEST
                    + " rejected rows, on line " + row.line() + ": " + cause);
        }
        return new Entry.Rejected(row.line(), cause);
    }

    private Document toDocument(Row row, Columns columns) {
        long now = System.currentTimeMillis();
        Document document = mapper.map(row, columns, order, () -> defaultId(row, columns), modified.orElse(now));
        if (columns.idIsGuess() && !row.first(columns.id()).isEmpty()) {
            guessedIds = true;
            String id = ids.distinct(document.id());
            if (!id.equals(document.id())) {
                repeatedIds++;
                document = new Document(id, document.time(), document.text(), document.terms(), document.fields());
            }
        }
        Limits.check(document, now);
        untimed += mapper.tookDefaultTime() ? 1 : 0;
        return document;
    }

    private String defaultId(Row row, Columns columns) {
        if (options.request() || ReadOptions.NEW.equals(options.id())) {
            return Ids.fresh();
        }
        if (origin.documentId() != null) {
            return origin.documentId();
        }
        return ids.derive(row, columns.timeOf(row).isEmpty() ? origin.name() : "");
    }

    private Columns columnsOf(Row row) {
        Columns shared = source.rows().columns();
        return shared != null ? shared : mapper.columnsOf(row);
    }

    /** A table in a file is always surveyed, since any of its rows may be the first with such a date. */
    private boolean needsSurvey(Row row, Columns columns) {
        return !columns.time().isEmpty()
                && ((origin.file() != null && source.rows().columns() != null)
                        || WrittenTime.mayNeedOrder(columns.timeOf(row)));
    }

    private void settleDateOrder(Row current) throws IOException {
        surveyed = true;
        DateSurvey survey = new DateSurvey(options);
        try {
            if (origin.file() != null) {
                surveyFile(origin.file(), survey);
            } else {
                surveyAhead(current, survey);
            }
            order = survey.conclude();
        } catch (DateSurvey.UnclearOrderException e) {
            // Too late to refuse the whole input. With no order, each date that has two meanings is rejected.
            if (!delivered) {
                throw e;
            }
        }
    }

    private void surveyFile(Path file, DateSurvey survey) throws IOException {
        try (RowReader again = Source.open(Files.newInputStream(file), false, origin.hint(), options)
                .rows()) {
            for (Row row = nextIfIntact(again); row != null; row = nextIfIntact(again)) {
                addTo(survey, row);
            }
        }
    }

    /** The rows before any damage should load, and the damage is reported when the reading gets there. */
    private static @Nullable Row nextIfIntact(RowReader rows) throws IOException {
        try {
            return rows.next();
        } catch (UnreadableInputException damage) {
            return null;
        }
    }

    /** A request ends, so it is worth reading on for dates that disagree. A pipe may not. */
    private void surveyAhead(Row current, DateSurvey survey) throws IOException {
        addTo(survey, current);
        for (long held = 0; held < LOOK_AHEAD_BYTES && (options.request() || !survey.isSettled()); ) {
            Row row = source.rows().next();
            if (row == null) {
                return;
            }
            heldBack.add(row);
            held += row.weight();
            addTo(survey, row);
        }
    }

    private void addTo(DateSurvey survey, Row row) throws IOException {
        try {
            if (row.fault() == null) {
                survey.add(row.line(), columnsOf(row).timeOf(row));
            }
        } catch (InvalidDocumentException e) {
            // The row is rejected for this when its turn comes.
        }
    }

    @Override
    public void close() throws IOException {
        source.rows().close();
    }
}
