package dev.cooccur.input;

import dev.cooccur.index.Document;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Reads documents from a stream. */
public final class DocumentReader implements Closeable {
    private final Rows rows;
    private final RowMapper mapper;
    private final ReadOptions options;
    private final Ids ids = new Ids();

    private DocumentReader(InputStream raw, ReadOptions options) throws IOException {
        InputStream in = new java.io.BufferedInputStream(raw);
        in.mark(2);
        boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        in = gzip ? new java.io.BufferedInputStream(new GZIPInputStream(in, 1 << 16)) : in;
        in.mark(1 << 16);
        String head = new String(in.readNBytes(1 << 16), java.nio.charset.StandardCharsets.UTF_8);
        in.reset();
        this.rows = new JsonRows(in, head, options);
        this.mapper = new RowMapper(options);
        this.options = options;
    }

    public static DocumentReader open(InputStream in, ReadOptions options) throws IOException {
        return new DocumentReader(in, options);
    }

    public static DocumentReader open(Path file, ReadOptions options) throws IOException {
        return open(Files.newInputStream(file), options);
    }

    public @Nullable Entry next() throws IOException {
        Row row = rows.next();
        if (row == null) {
            return null;
        }
        if (row.fault() != null) {
            return new Entry.Rejected(row.line(), row.fault());
        }
        try {
            long now = System.currentTimeMillis();
            Document document = mapper.map(
                    row,
                    mapper.columnsOf(row),
                    options.dateOrder,
                    () -> options.request ? Ids.fresh() : ids.derive(row, ""),
                    now);
            Limits.check(document, now);
            return new Entry.Accepted(row.line(), document);
        } catch (InvalidDocumentException e) {
            return new Entry.Rejected(row.line(), String.valueOf(e.getMessage()));
        }
    }

    public Understanding understanding() {
        return new Understanding(rows.format(), "UTF-8", List.of(), null, null, List.of(), List.of(), rows.notes());
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
