package dev.cooccur.input.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.cooccur.input.options.ReadOptions;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The compressions that may surround any format. Streams that were joined with {@code cat} are read to the end. */
enum Compression {
    GZIP("\\x1f\\x8b"),
    /** A frame of data, or the skippable frame with which parallel compressors start. */
    ZSTD("\\x28\\xb5\\x2f\\xfd|[\\x50-\\x5f]\\x2a\\x4d\\x18"),
    BZIP2("BZh[1-9](1AY&SY|\\x17rE8P)"),
    XZ("\\xfd7zXZ\\x00");

    /** Enough for the strongest presets of zstd (128 MiB) and xz (65 MiB). */
    private static final int REQUEST_WINDOW_BITS = 27;

    /** Public dumps are often packed with {@code zstd --long=31}. This window lies outside the heap. */
    private static final int FILE_WINDOW_BITS = 31;

    private final Pattern magic;

    Compression(String magic) {
        this.magic = Pattern.compile(magic);
    }

    static @Nullable Compression of(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 16), ISO_8859_1);
        return Arrays.stream(values())
                .filter(each -> each.magic.matcher(start).lookingAt())
                .findFirst()
                .orElse(null);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Damage to the data surfaces as an {@link UnreadableInputException}. */
    InputStream unpack(InputStream packed, ReadOptions options) throws IOException {
        try {
            return new ProxyInputStream(decoder(packed, options)) {
                @Override
                protected void handleIOException(IOException e) throws IOException {
                    throw damaged(e);
                }
            };
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    private InputStream decoder(InputStream packed, ReadOptions options) throws IOException {
        return switch (this) {
            // The JDK's gzip stream takes a pause between two members of a pipe for the end.
            case GZIP ->
                GzipCompressorInputStream.builder()
                        .setInputStream(packed)
                        .setDecompressConcatenated(true)
                        .get();
            case ZSTD ->
                new ZstdInputStreamNoFinalizer(new LastByteApart(packed))
                        .setLongMax(options.request() ? REQUEST_WINDOW_BITS : FILE_WINDOW_BITS);
            case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(packed), true);
            case XZ -> new XZInputStream(new BufferedInputStream(packed), xzWindowKibibytes());
        };
    }

    /** The window of xz lies on the heap. */
    private static int xzWindowKibibytes() {
        return (int) (Math.min(1L << REQUEST_WINDOW_BITS, Runtime.getRuntime().maxMemory() / 4) >> 10);
    }

    /**
     * Gives the last byte of every read in a read of its own. The zstd library misses a frame that is cut short if it
     * starts in the same read in which the one before it ends.
     */
    private static final class LastByteApart extends PushbackInputStream {
        LastByteApart(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            boolean holdsByte = pos < buf.length;
            int count = super.read(into, offset, holdsByte ? Math.min(length, 1) : length);
            if (count > 1) {
                unread(into[offset + --count]);
            }
            return count;
        }
    }

    private IOException damaged(IOException e) {
        if (e instanceof UnreadableInputException) {
            return e;
        }
        String cause = e instanceof EOFException ? "is cut short" : "cannot be unpacked: " + e.getMessage();
        return new UnreadableInputException("the " + label() + " data " + cause, e);
    }
}
