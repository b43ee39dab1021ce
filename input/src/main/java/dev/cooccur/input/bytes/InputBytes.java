package dev.cooccur.input.bytes;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * An input's bytes after decompression, with the first of them at hand for telling its kind.
 *
 * @param head the first bytes, which {@code bytes} gives again
 * @param whole whether the head is known to be all there is
 */
public record InputBytes(InputStream bytes, byte[] head, boolean whole, boolean gzip) {
    /** Some hundreds of rows: enough to tell delimiter, header and encoding. */
    public static final int HEAD_BYTES = 1 << 16;

    /** How long a pipe gets to add to its first line. A person would not notice the wait; a program is done by then. */
    private static final long PIPE_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** A {@code pipe} may never end or fill the head, so it is judged by what it gives at first. */
    public static InputBytes of(InputStream in, boolean pipe, long maxBytes) throws IOException {
        byte[] head = pipe ? readPromptly(in) : in.readNBytes(HEAD_BYTES);
        if (!startsWith(head, 0x1f, 0x8b)) {
            return new InputBytes(
                    new Limited(replay(head, in), maxBytes), head, !pipe && head.length < HEAD_BYTES, false);
        }
        InputStream unpacked = Gunzip.of(new Limited(replay(head, in), maxBytes));
        head = unpacked.readNBytes(HEAD_BYTES);
        return new InputBytes(new Limited(replay(head, unpacked), maxBytes), head, head.length < HEAD_BYTES, true);
    }

    public static boolean startsWith(byte[] bytes, int... magic) {
        for (int i = 0; i < magic.length; i++) {
            if (i == bytes.length || (bytes[i] & 0xff) != magic[i]) {
                return false;
            }
        }
        return true;
    }

    private static InputStream replay(byte[] head, InputStream rest) {
        return new SequenceInputStream(new ByteArrayInputStream(head), rest);
    }

    private static byte[] readPromptly(InputStream in) throws IOException {
        byte[] head = new byte[HEAD_BYTES];
        int length = 0;
        boolean hasText = false;
        boolean hasLine = false;
        long deadline = 0;
        while (length < head.length) {
            if (hasLine && in.available() == 0) {
                if (System.nanoTime() - deadline > 0) {
                    break;
                }
                LockSupport.parkNanos(PIPE_WAIT_NANOS / 25);
                continue;
            }
            int count = in.read(head, length, head.length - length);
            if (count < 0) {
                break;
            }
            length += count;
            for (int i = length - count; i < length && !hasLine; i++) {
                hasText |= head[i] > ' ';
                hasLine = hasText && (head[i] == '\n' || head[i] == '\r');
                deadline = System.nanoTime() + PIPE_WAIT_NANOS;
            }
        }
        return Arrays.copyOf(head, length);
    }

    private static final class Limited extends ProxyInputStream {
        private final long maxBytes;
        private long count;

        Limited(InputStream in, long maxBytes) {
            super(in);
            this.maxBytes = maxBytes;
        }

        @Override
        protected void afterRead(int bytes) throws IOException {
            count += Math.max(bytes, 0);
            if (count > maxBytes) {
                throw new InputTooLargeException("the request is larger than the limit of " + (maxBytes >> 20)
                        + " MiB, uncompressed; split it, or send it with `cooccur load`");
            }
        }
    }

    /** The JDK's gzip stream takes a pause between two members of a pipe for the end; this one does not. */
    private static final class Gunzip extends ProxyInputStream {
        private Gunzip(InputStream in) {
            super(in);
        }

        static InputStream of(InputStream in) throws IOException {
            try {
                return new Gunzip(GzipCompressorInputStream.builder()
                        .setInputStream(in)
                        .setDecompressConcatenated(true)
                        .get());
            } catch (IOException e) {
                throw damaged(e);
            }
        }

        @Override
        protected void handleIOException(IOException e) throws IOException {
            throw damaged(e);
        }

        private static IOException damaged(IOException e) {
            if (e instanceof UnreadableInputException) {
                return e;
            }
            String cause = e instanceof EOFException ? "cut short" : "damaged: " + e.getMessage();
            return new UnreadableInputException("the gzip data is " + cause, e);
        }
    }
}
