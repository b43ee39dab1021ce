package dev.cooccur.index.file;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * Writes a file as a series of sections and numbers, which {@link FileInput} reads back in the same order.
 *
 * <pre>
 * file = (section padding)* note:i32{notes} notes:i32 layout:i32 crc32c:i32      little-endian
 * </pre>
 *
 * A note is the length of a section, or a number of the writer's. At least 8 bytes of padding follow a section, so that
 * a reader may fetch a whole word at any of its bytes. The checksum covers all that comes before it.
 */
public final class FileOutput {
    private final OutputStream file;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private final CRC32C checksum = new CRC32C();
    private final IntArrayList notes = new IntArrayList();
    private long flushed;
    private long sectionStart;
    private long pendingBits;
    private int pendingWidth;

    FileOutput(OutputStream file) {
        this.file = file;
    }

    /** The number of whole bytes in the current section so far. */
    public int position() {
        return Math.toIntExact(flushed + buffer.position() - sectionStart);
    }

    public void note(int number) {
        notes.add(number);
    }

    public void writeByte(int value) {
        room(1).put((byte) value);
    }

    public void writeInt(int value) {
        room(Integer.BYTES).putInt(value);
    }

    public void writeLong(long value) {
        room(Long.BYTES).putLong(value);
    }

    /** Writes seven bits to a byte, lowest first. The high bit is set in all bytes but the last. */
    public void writeVarint(long value) {
        ByteBuffer out = room(10);
        long rest = value;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }

    public void writeBytes(byte[] bytes, int from, int length) {
        for (int done = 0; done < length; ) {
            int run = Math.min(length - done, room(1).remaining());
            buffer.put(bytes, from + done, run);
            done += run;
        }
    }

    /** Appends a value that fits in {@code width} bits, lowest first. Call {@link #endBits} before any other write. */
    public void writeBits(long value, int width) {
        pendingBits |= value << pendingWidth;
        pendingWidth += width;
        if (pendingWidth >= Long.SIZE) {
            writeLong(pendingBits);
            pendingWidth -= Long.SIZE;
            pendingBits = pendingWidth == 0 ? 0 : value >>> (width - pendingWidth);
        }
    }

    /** Pads the bits written so far to a whole byte. */
    public void endBits() {
        for (; pendingWidth > 0; pendingWidth -= Byte.SIZE, pendingBits >>>= Byte.SIZE) {
            writeByte((int) pendingBits);
        }
        pendingWidth = 0;
        pendingBits = 0;
    }

    public void endSection() {
        endBits();
        int length = position();
        notes.add(length);
        for (int i = length; i < padded(length); i++) {
            writeByte(0);
        }
        sectionStart = flushed + buffer.position();
    }

    static int padded(int sectionLength) {
        return (sectionLength + 2 * Long.BYTES - 1) & -Long.BYTES;
    }

    void finish(int layout) {
        notes.forEach(this::writeInt);
        writeInt(notes.size());
        writeInt(layout);
        flush();
        writeInt((int) checksum.getValue());
        flush();
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    private void flush() {
        try {
            file.write(buffer.array(), 0, buffer.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        checksum.update(buffer.array(), 0, buffer.position());
        flushed += buffer.position();
        buffer.clear();
    }
}
