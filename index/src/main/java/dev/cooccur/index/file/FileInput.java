package dev.cooccur.index.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** Hands out the sections and numbers of a mapped file in the order in which {@link FileOutput} wrote them. */
public final class FileInput {
    private static final int FOOTER_BYTES = 3 * Integer.BYTES;

    private final ByteBuffer file;
    private int nextNote;
    private int nextSection;

    FileInput(ByteBuffer file) {
        this.file = file.order(ByteOrder.LITTLE_ENDIAN);
        int footer = file.limit() - FOOTER_BYTES;
        nextNote = footer - Integer.BYTES * file.getInt(footer);
    }

    /** Whether a file is whole, and has this layout. It reads every byte. */
    static boolean isValid(ByteBuffer file, int layout) {
        int end = file.order(ByteOrder.LITTLE_ENDIAN).limit() - Integer.BYTES;
        if (file.limit() < FOOTER_BYTES || file.getInt(end - Integer.BYTES) != layout) {
            return false;
        }
        CRC32C checksum = new CRC32C();
        checksum.update(file.slice(0, end));
        return (int) checksum.getValue() == file.getInt(end);
    }

    public int note() {
        int number = file.getInt(nextNote);
        nextNote += Integer.BYTES;
        return number;
    }

    /** The next section with its padding. Whoever holds the buffer keeps the file mapped. */
    public ByteBuffer section() {
        int length = FileOutput.padded(note());
        ByteBuffer section = file.slice(nextSection, length).order(ByteOrder.LITTLE_ENDIAN);
        nextSection += length;
        return section;
    }

    /** The next section without its padding. */
    public ByteBuffer exactSection() {
        int length = file.getInt(nextNote);
        return section().limit(length);
    }
}
