package dev.cooccur.input.bytes;

import dev.cooccur.index.Deadline;
import dev.cooccur.input.options.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * An input's bytes after decompression, with the first of them at hand for detecting the format.
 *
 * @param head the first bytes, which {@code bytes} gives again
 * @param whole whether the head is known to be all there is
 * @param live whether a read may wait for ever, as on a pipe
 * @param compression such as {@code gzip}, or null
 */
public record InputBytes(
        InputStream bytes,
        byte[] head,
        boolean whole,
        boolean live,
        @Nullable String compression) {
    /** Some hundreds of rows: enough to detect delimiter, header and encoding. */
    public static final int HEAD_BYTES = 1 << 16;

    /** How long a pipe gets to add to what it has sent. A person would not notice; a program is done by then. */
    static final Duration PIPE_WAIT = Duration.ofMillis(250);

    /** A {@code pipe} may never end or fill the head, so it is judged by what it gives at first. */
    public static InputBytes of(InputStream in, boolean pipe, ReadOptions options, ByteBudget budget)
            throws IOException {
        byte[] head = pipe ? readPromptly(in) : in.readNBytes(HEAD_BYTES);
        Compression compression = Compression.of(head);
        if (compression == null) {
            boolean whole = !pipe && head.length < HEAD_BYTES;
            return new InputBytes(budget.metering(new Replay(head, in)), head, whole, pipe, null);
        }
        InputStream unpacked = compression.unpack(ByteBudget.of(options).metering(new Replay(head, in)), options);
        try {
            head = unpacked.readNBytes(HEAD_BYTES);
        } catch (IOException e) {
            unpacked.close();
            throw e;
        }
        InputStream bytes = budget.metering(new Replay(head, unpacked));
        return new InputBytes(bytes, head, head.length < HEAD_BYTES, false, compression.label());
    }

    public static boolean startsWith(byte[] bytes, int... magic) {
        for (int i = 0; i < magic.length; i++) {
            if (i == bytes.length || (bytes[i] & 0xff) != magic[i]) {
                return false;
            }
        }
        return true;
    }

    /** Whether bytes are ready by the deadline. The end of the stream looks like a pause. */
    static boolean awaitBytes(InputStream in, Deadline deadline) throws IOException {
        while (in.available() == 0) {
            if (deadline.hasPassed()) {
                return false;
            }
            LockSupport.parkNanos(PIPE_WAIT.toNanos() / 50);
        }
        return true;
    }

    private static byte[] readPromptly(InputStream in) throws IOException {
        byte[] head = new byte[HEAD_BYTES];
        int length = 0;
        boolean hasText = false;
        Deadline afterFirstLine = null;
        while (length < head.length && (afterFirstLine == null || awaitBytes(in, afterFirstLine))) {
            int count = in.read(head, length, head.length - length);
            if (count < 0) {
                break;
            }
            length += count;
            for (int i = length - count; i < length && afterFirstLine == null; i++) {
                hasText |= head[i] > ' ' || head[i] < 0;
                if (hasText && (head[i] == '\n' || head[i] == '\r')) {
                    afterFirstLine = Deadline.after(PIPE_WAIT);
                }
            }
        }
        return Arrays.copyOf(head, length);
    }

    /** The head, then the rest. Unlike a {@code SequenceInputStream}, it counts both as available. */
    private static final class Replay extends InputStream {
        private final ByteArrayInputStream head;
        private final InputStream rest;

        Replay(byte[] head, InputStream rest) {
            this.head = new ByteArrayInputStream(head);
            this.rest = rest;
        }

        @Override
        public int read() throws IOException {
            return current().read();
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            return current().read(into, offset, length);
        }

        @Override
        public int available() throws IOException {
            return current().available();
        }

        private InputStream current() {
            return head.available() > 0 ? head : rest;
        }

        @Override
        public void close() throws IOException {
            rest.close();
        }
    }
}
