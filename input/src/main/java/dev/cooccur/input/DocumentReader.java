package dev.cooccur.input;

import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.ByteBudget;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.Origin;
import dev.cooccur.input.ids.Ids;
import dev.cooccur.input.options.ReadOptions;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads the documents of one input, in bounded memory and whatever its format. Not thread-safe.
 *
 * <p>The bytes are decompressed and decoded ({@code bytes}), a format cuts them into rows ({@link Formats}), the first
 * rows show what the columns mean ({@code columns}), and each row becomes a document ({@link SourceReader}). A bad row
 * is an {@link Entry.Rejected}, and reading goes on. An input that cannot be understood is an
 * {@link UnreadableInputException}: before the first document if its columns, dates or encoding are unclear, later if
 * it turns out damaged or too large.
 */
public final class DocumentReader implements Closeable {
    private final EntryReader entries;
    private final ReadOptions options;
    private final @Nullable Ids ownIds;
    private long rejections;

    /** The {@code sharedIds} are those of a load of several inputs, or null. */
    DocumentReader(InputStream in, Origin origin, ReadOptions options, @Nullable Ids sharedIds) throws IOException {
        Ids ids = sharedIds == null ? new Ids() : sharedIds;
        Input input = Input.open(in, origin, options, ByteBudget.of(options));
        Archive archive = Archive.openOrNull(input);
        this.entries = archive == null ? new SourceReader(Source.open(input), ids) : new ArchiveReader(archive, ids);
        this.options = options;
        this.ownIds = sharedIds == null ? ids : null;
    }

    /** Throws {@link IllegalArgumentException} if the options name a format that does not exist. */
    public static ReadOptions check(ReadOptions options) {
        Formats.named(options);
        return options;
    }

    /** Reads a request's body or a pipe. Closing the reader closes the stream. */
    public static DocumentReader open(InputStream in, ReadOptions options) throws IOException {
        return open(in, null, options);
    }

    /** The same with a media type, which only decides what content that looks like no format is taken for. */
    public static DocumentReader open(InputStream in, @Nullable String mediaType, ReadOptions options)
            throws IOException {
        String hint = options.name().isEmpty() && mediaType != null
                ? Formats.hintOfMediaType(mediaType)
                : Formats.hintOf(options.name());
        return new DocumentReader(in, Origin.ofStream(options.name(), hint), options, null);
    }

    /** Reads one file. For several, or for folders, see {@link InputFiles}. */
    public static DocumentReader open(Path file, ReadOptions options) throws IOException {
        Origin origin = InputFiles.originOf(file);
        return new DocumentReader(Files.newInputStream(file), origin, options, null);
    }

    /** The outcome of the next row, or null at the end. On a pipe, it waits for no more than that row and its date. */
    public @Nullable Entry next() throws IOException {
        Entry entry = entries.next();
        if (entry instanceof Entry.Rejected rejected
                && ++rejections > Limits.MAX_REJECTIONS_IN_REQUEST
                && options.request()) {
            throw new UnreadableInputException("gave up after " + Limits.MAX_REJECTIONS_IN_REQUEST
                    + " rejected rows, on line " + rejected.line() + ": " + rejected.message());
        }
        return entry;
    }

    /** The rows so far that had no text, or were a chat program's notices. */
    public long skipped() {
        return entries.skipped();
    }

    /** What has been understood so far; complete after the last entry. After a refusal, it still lists the columns. */
    public Understanding understanding() {
        return entries.understanding();
    }

    /** Whether the whole input is one document, with its path for an id and the time when it was last changed. */
    public boolean isWholeFile() {
        return entries instanceof SourceReader reader && reader.source().isWholeFile();
    }

    /** The ids under which version 0.1.0 stored this input's rows, where they differ. Reads the file again. */
    public FormerIds formerIds() throws IOException {
        return FormerIds.of(entries instanceof SourceReader reader ? reader.source() : null);
    }

    @Override
    public void close() throws IOException {
        try (ownIds) {
            entries.close();
        }
    }
}
