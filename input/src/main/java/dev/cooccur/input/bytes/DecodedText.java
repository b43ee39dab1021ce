package dev.cooccur.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.input.options.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;

/** A text input as clean UTF-8, so that every format's reader deals with one encoding and one line end. */
public final class DecodedText {
    private final Charset charset;
    private final CleanUtf8 bytes;
    private final String head;

    public DecodedText(InputBytes input, ReadOptions options) throws IOException {
        Encodings.Found found = Encodings.detect(input.head(), options);
        charset = found.charset();
        int bufferBytes = input.whole() ? input.head().length + 1 : InputBytes.HEAD_BYTES;
        bytes = decode(input.bytes(), found, bufferBytes);
        head = new String(
                decode(new ByteArrayInputStream(input.head()), found, bufferBytes)
                        .readAllBytes(),
                UTF_8);
    }

    public InputStream bytes() {
        return bytes;
    }

    /** How the text starts. Its last line may be cut short. */
    public String head() {
        return head;
    }

    /** The encoding of what has been read so far. */
    public String encoding() {
        return bytes.strayBytes() > 0 && bytes.sequences() == 0 ? "Windows-1252" : charset.name();
    }

    public List<String> notes() {
        return bytes.strayBytes() > 0 && bytes.sequences() > 0
                ? List.of("bytes that are not UTF-8 were read as Windows-1252: " + bytes.strayBytes())
                : List.of();
    }

    private static CleanUtf8 decode(InputStream in, Encodings.Found found, int bufferBytes) throws IOException {
        in.readNBytes(found.markBytes());
        return new CleanUtf8(
                found.charset().equals(UTF_8) ? in : new Transcoded(new InputStreamReader(in, found.charset())),
                bufferBytes);
    }

    /** Unlike Commons IO's ReaderInputStream, passes on what it has without waiting for more, as a pipe needs. */
    private static final class Transcoded extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[8192];
        private InputStream pending = InputStream.nullInputStream();

        Transcoded(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            return fill() ? pending.read() : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            return fill() ? pending.read(into, offset, length) : -1;
        }

        @Override
        public int available() throws IOException {
            return Math.max(pending.available(), reader.ready() ? 2 : 0);
        }

        private boolean fill() throws IOException {
            if (pending.available() > 0) {
                return true;
            }
            int count = reader.read(chars, 0, chars.length - 1);
            if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
                count += Math.max(0, reader.read(chars, count, 1));
            }
            pending = new ByteArrayInputStream(new String(chars, 0, Math.max(count, 0)).getBytes(UTF_8));
            return count > 0;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
