package dev.cooccur.input.format;

import dev.cooccur.input.bytes.ByteBudget;
import dev.cooccur.input.bytes.DecodedText;
import dev.cooccur.input.bytes.InputBytes;
import dev.cooccur.input.bytes.Utf8Input;
import dev.cooccur.input.options.ReadOptions;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open input, as a format sees it. A format reads through one of {@link #bytes}, {@link #lines} and {@link #file}.
 * Closing it closes the stream and deletes any temporary copy.
 */
public final class Input implements Closeable {
    private final InputBytes bytes;
    private final Origin origin;
    private final ReadOptions options;
    private final ByteBudget budget;
    private @Nullable DecodedText text;
    private @Nullable String head;
    private @Nullable Utf8Input lines;
    private @Nullable Path copy;

    private Input(InputBytes bytes, Origin origin, ReadOptions options, ByteBudget budget) {
        this.bytes = bytes;
        this.origin = origin;
        this.options = options;
        this.budget = budget;
    }

    /** Takes over {@code in}, and closes it on failure. */
    public static Input open(InputStream in, Origin origin, ReadOptions options, ByteBudget budget) throws IOException {
        try {
            boolean pipe = origin.reopener() == null && !options.request();
            return new Input(InputBytes.of(in, pipe, options, budget), origin, options, budget);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    public InputBytes bytes() {
        return bytes;
    }

    public Origin origin() {
        return origin;
    }

    public ReadOptions options() {
        return options;
    }

    /** For a format that unpacks data itself. What it reads from this input has been spent already. */
    public ByteBudget budget() {
        return budget;
    }

    /** Whether the file's name or the media type suggests the format of that name. */
    public boolean isHinted(String format) {
        return format.equals(origin.hint());
    }

    /** The start of the text, in whole lines where possible. Refuses an input that is not text. */
    public String head() throws IOException {
        if (head == null) {
            String start = text().head();
            int lastLine = start.lastIndexOf('\n');
            boolean cut = bytes.head().length == InputBytes.HEAD_BYTES && lastLine > start.length() / 2;
            head = cut ? start.substring(0, lastLine + 1) : start;
        }
        return head;
    }

    /** The first lines that are not blank. */
    public List<String> firstLines(int count) throws IOException {
        return head().lines().filter(line -> !line.isBlank()).limit(count).toList();
    }

    /** The whole text, from its start. */
    public Utf8Input lines() throws IOException {
        if (lines == null) {
            lines = new Utf8Input(text().bytes());
        }
        return lines;
    }

    /** Whether reading on is safe from a long wait. Only a pipe that has fallen silent says no. */
    public boolean hasMoreSoon() throws IOException {
        return !bytes.live() || lines == null || lines.awaitLine();
    }

    /** The bytes as a file, for formats whose index lies at their end. */
    public Path file() throws IOException {
        if (origin.file() != null && bytes.compression() == null) {
            return origin.file();
        }
        if (copy == null) {
            copy = Files.createTempFile("cooccur", ".input");
            try (OutputStream out = Files.newOutputStream(copy)) {
                bytes.bytes().transferTo(out);
            }
        }
        return copy;
    }

    /** The encoding of what has been read so far. */
    public String encoding() {
        return text == null || lines == null ? "Unicode" : text.encoding();
    }

    public List<String> notes() {
        return text == null ? List.of() : text.notes();
    }

    private DecodedText text() throws IOException {
        if (text == null) {
            text = new DecodedText(bytes, options);
        }
        return text;
    }

    @Override
    public void close() throws IOException {
        try {
            bytes.bytes().close();
        } finally {
            if (copy != null) {
                Files.deleteIfExists(copy);
            }
        }
    }
}
