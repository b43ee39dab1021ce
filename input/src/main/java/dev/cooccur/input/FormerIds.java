package dev.cooccur.input;

import dev.cooccur.index.Document;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.ColumnNames;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.Origin;
import dev.cooccur.input.ids.Ids;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.text.LinesFormat;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The ids under which version 0.1.0 stored the rows of a file, where this version gives others. Whoever loads the file
 * deletes those documents, so that it is not in the index twice.
 *
 * <p>That version read a log, a chat, mail and the like as lines of text or, in a folder, as one document. In tables
 * and JSON it knew fewer columns: a row had the id in a column called {@code id} or the like, or else a derived one,
 * with or without the file's path as it found a time or not. A derived id names only that very row, so both are given.
 */
public final class FormerIds implements Closeable {
    /** The route that deletes them. */
    public static final String PATH = "/internal/v1/former-ids";

    /** The most ids in one request to it. */
    public static final int MAX_BATCH = 1_000;

    /** If so many rows have kept their ids, the file's columns mean what they meant. */
    private static final int ROWS_TO_JUDGE = 100;

    private static final List<Format> FORMER_FORMATS = List.of(Formats.JSON, Formats.CSV, Formats.LINES);

    /**
     * An id to delete.
     *
     * @param text if not null, only a document with this text is the row's: another file may have used the id since
     */
    public record FormerId(String id, @Nullable String text) {
        public boolean matches(Document stored) {
            return text == null || text.equals(stored.text());
        }
    }

    private final Deque<FormerId> ready = new ArrayDeque<>();
    private final Ids current = new Ids();
    private final Ids withPath = new Ids();
    private final Ids withoutPath = new Ids();
    private @Nullable Source source;
    private @Nullable SourceReader sameRows;
    private long unchangedRows;
    private boolean anyChanged;

    private FormerIds() {}

    static FormerIds of(@Nullable Source read) throws IOException {
        FormerIds ids = new FormerIds();
        if (read == null
                || read.input().origin().file() == null
                || ReadOptions.NEW.equals(read.input().options().id())
                || read.isWholeFile()) {
            return ids;
        }
        Origin origin = read.input().origin();
        boolean sameFormat =
                FORMER_FORMATS.contains(read.format()) || read.format().equals(Formats.WORKBOOK);
        if (!sameFormat && origin.path().contains("/")) {
            ids.ready.add(new FormerId(origin.path(), null));
        }
        if (read.format().equals(Formats.LINES)
                || (sameFormat && read.input().options().hasIdColumn())) {
            return ids;
        }
        Input input = Objects.requireNonNull(read.reopen());
        try {
            Format format = sameFormat ? read.format() : formerFormat(input);
            ids.source = new Source(
                    input, format, format.equals(Formats.LINES) ? LinesFormat.everyLine(input) : format.open(input));
            ids.sameRows = sameFormat ? new SourceReader(ids.source, ids.current) : null;
        } catch (UnreadableInputException refusedThenToo) {
            input.close();
        }
        return ids;
    }

    private static Format formerFormat(Input input) throws IOException {
        return Formats.CSV.recognises(input) ? Formats.CSV : Formats.LINES;
    }

    /** The next id, or null at the end. */
    public @Nullable FormerId next() throws IOException {
        while (ready.isEmpty() && source != null && (anyChanged || unchangedRows < ROWS_TO_JUDGE)) {
            if (!(sameRows != null ? addOfSameRow(sameRows) : addOfFormerRow(source))) {
                break;
            }
            anyChanged |= !ready.isEmpty();
            unchangedRows++;
        }
        return ready.pollFirst();
    }

    private boolean addOfFormerRow(Source former) throws IOException {
        Row row = former.rows().next();
        if (row != null && row.fault() == null) {
            ready.add(new FormerId(
                    withPath.derive(row, former.input().origin().scope()).id(), null));
            if (row.names().size() > 1) {
                ready.add(new FormerId(withoutPath.derive(row, "").id(), null));
            }
        }
        return row != null;
    }

    private boolean addOfSameRow(SourceReader reader) throws IOException {
        Entry entry = reader.next();
        if (!(entry instanceof Entry.Accepted)) {
            return entry != null;
        }
        SourceReader.Mapped mapped = reader.last();
        Row row = mapped.row().asWritten();
        Document document = mapped.document();
        int column = reader.source().input().options().id() == null ? idColumn(row) : -1;
        if (column >= 0 && !row.first(column).isEmpty()) {
            int now = mapped.columns().id().column();
            if (now < 0 || !mapped.columns().names().get(now).equals(row.names().get(column))) {
                addIfChanged(
                        withoutPath
                                .distinctInLoad(row.values().get(column).get(0))
                                .id(),
                        document.text(),
                        document);
            }
            return true;
        }
        addIfChanged(withoutPath.derive(row, "").id(), null, document);
        List<String> time = mapped.columns().namesOf(mapped.columns().time().parts());
        if (time.isEmpty()
                || (reader.source().input().options().time().isEmpty() && ColumnNames.timeRank(time.get(0)) < 0)) {
            addIfChanged(
                    withPath.derive(row, reader.source().input().origin().scope())
                            .id(),
                    null,
                    document);
        }
        return true;
    }

    private void addIfChanged(String id, @Nullable String text, Document document) {
        if (!id.equals(document.id())) {
            ready.add(new FormerId(id, text));
        }
    }

    private static int idColumn(Row row) {
        return IntStream.range(0, row.names().size())
                .filter(i -> ColumnNames.idRank(row.names().get(i)) >= 0)
                .boxed()
                .min(Comparator.comparingInt(i -> ColumnNames.idRank(row.names().get(i))))
                .orElse(-1);
    }

    @Override
    public void close() throws IOException {
        try (current;
                withPath;
                withoutPath) {
            if (source != null) {
                source.close();
            }
        }
    }
}
