package dev.cooccur.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * Gives valid UTF-8 whose lines end in a line feed, whatever it is given.
 *
 * <p>A byte that is not part of a UTF-8 sequence is read as Windows-1252. That one rule reads UTF-8, Windows-1252, and
 * UTF-8 with a few stray bytes, and it needs no look at the whole file, so it works on a pipe. Windows-1252 text
 * practically never forms a valid sequence by accident: that takes an accented letter directly before a symbol.
 */
public final class CleanUtf8 extends InputStream {
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final InputStream in;
    private final byte[] raw;
    private final byte[] clean;
    private int carried;
    private int position;
    private int limit;
    private boolean afterReturn;
    private long sequences;
    private long strayBytes;

    public CleanUtf8(InputStream in, int bufferBytes) {
        this.in = in;
        raw = new byte[bufferBytes + 3];
        clean = new byte[3 * raw.length];
    }

    /** The same for bytes that are all at hand. */
    public static byte[] clean(byte[] bytes) {
        CleanUtf8 clean = new CleanUtf8(InputStream.nullInputStream(), bytes.length);
        System.arraycopy(bytes, 0, clean.raw, 0, bytes.length);
        clean.convert(bytes.length, true);
        return Arrays.copyOf(clean.clean, clean.limit);
    }

    /** The bytes in the valid sequence of two to four at {@code at}; 0 if none is there, -1 if it is cut off. */
    static int sequenceLength(byte[] bytes, int at, int end) {
        int lead = bytes[at] & 0xff;
        if (lead < 0xc2 || lead > 0xf4) {
            return 0;
        }
        int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
        // The narrower ranges of the second byte rule out overlong forms, surrogates and what lies past U+10FFFF.
        int low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
        int high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
        for (int i = 1; i < length; i++) {
            if (at + i == end) {
                return -1;
            }
            int next = bytes[at + i] & 0xff;
            if (next < (i == 1 ? low : 0x80) || next > (i == 1 ? high : 0xbf)) {
                return 0;
            }
        }
        return length;
    }

    /** The valid sequences of more than one byte so far. */
    long sequences() {
        return sequences;
    }

    /** The bytes read as Windows-1252 so far. */
    long strayBytes() {
        return strayBytes;
    }

    @Override
    public int read() throws IOException {
        return fill() ? clean[position++] & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, limit - position);
        System.arraycopy(clean, position, into, offset, count);
        position += count;
        return count;
    }

    @Override
    public int available() throws IOException {
        // The line feed of a CRLF that was cut in two is no reason to read on.
        return position < limit ? limit - position : Math.max(0, in.available() - (afterReturn ? 1 : 0));
    }

    private boolean fill() throws IOException {
        while (position == limit) {
            int count = in.read(raw, carried, raw.length - carried);
            if (count < 0 && carried == 0) {
                return false;
            }
            convert(carried + Math.max(count, 0), count < 0);
        }
        return true;
    }

    private void convert(int end, boolean last) {
        int out = 0;
        int at = 0;
        while (at < end) {
            int plainEnd = at;
            while (plainEnd < end && raw[plainEnd] >= 0 && raw[plainEnd] != '\r' && !afterReturn) {
                plainEnd++;
            }
            int length = plainEnd > at ? plainEnd - at : raw[at] >= 0 ? 1 : sequenceLength(raw, at, end);
            if (length < 0 && !last) {
                break;
            }
            byte first = raw[at];
            if (length <= 0) {
                byte[] repaired = new String(raw, at, 1, WINDOWS_1252).getBytes(UTF_8);
                System.arraycopy(repaired, 0, clean, out, repaired.length);
                out += repaired.length;
                strayBytes++;
            } else if (first == '\r') {
                clean[out++] = '\n';
            } else if (first != '\n' || !afterReturn) {
                System.arraycopy(raw, at, clean, out, length);
                out += length;
                sequences += first < 0 ? 1 : 0;
            }
            afterReturn = first == '\r';
            at += Math.max(length, 1);
        }
        carried = end - at;
        System.arraycopy(raw, at, raw, 0, carried);
        position = 0;
        limit = out;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
