package dev.cooccur.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Cuts UTF-8 with plain line feeds into pieces, counting lines. A piece that is too long is skipped, not held. */
public final class Utf8Input implements Closeable {
    /** Past this, a row is taken for a sign of the wrong kind of file, or of a decompression bomb. */
    private static final long HOPELESS_ROW_BYTES = 16L * Limits.MAX_ROW_BYTES;

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private long line = 1;
    private byte[] piece = new byte[1024];
    private long pieceLength;
    private long pieceLine;

    public Utf8Input(InputStream in) {
        this.in = in;
    }

    /** The next byte, which stays unread, or -1 at the end. */
    public int peek() throws IOException {
        while (position == limit) {
            int count = in.read(buffer);
            if (count < 0) {
                return -1;
            }
            position = 0;
            limit = count;
        }
        return buffer[position] & 0xff;
    }

    /** Passes the byte that {@link #peek} gave. */
    public void skip() {
        if (buffer[position++] == '\n') {
            line++;
        }
    }

    public void startPiece() {
        pieceLength = 0;
        pieceLine = line;
    }

    /** Adds the byte that {@link #peek} gave to the piece. */
    public void take() throws IOException {
        append(1);
        skip();
    }

    /** Makes the next line, without its end, the piece. False at the end of the input. */
    public boolean readLine() throws IOException {
        startPiece();
        while (peek() >= 0) {
            int end = position;
            while (end < limit && buffer[end] != '\n') {
                end++;
            }
            append(end - position);
            position = end;
            if (end < limit) {
                skip();
                return true;
            }
        }
        return pieceLength > 0;
    }

    /** Like {@link #readLine}, but passes over lines of nothing but space and {@code filler}, at the speed of bytes. */
    public boolean readFilledLine(char filler) throws IOException {
        while (true) {
            while (peek() == '\n') {
                skip();
            }
            if (!readLine()) {
                return false;
            }
            for (int i = 0; i < pieceLength; i++) {
                if (pieceTooLong() || piece[i] < 0 || (piece[i] > ' ' && piece[i] != filler)) {
                    return true;
                }
            }
        }
    }

    /** Whether a whole line that is not blank is at hand, or arrives in the moment that a pipe is given. */
    public boolean awaitLine() throws IOException {
        Deadline deadline = null;
        while (!hasFilledLine()) {
            deadline = deadline == null ? Deadline.after(InputBytes.PIPE_WAIT) : deadline;
            if (!InputBytes.awaitBytes(in, deadline)) {
                return false;
            }
            System.arraycopy(buffer, position, buffer, 0, limit - position);
            limit -= position;
            position = 0;
            int count = in.read(buffer, limit, buffer.length - limit);
            if (count < 0) {
                return true;
            }
            limit += count;
        }
        return true;
    }

    private boolean hasFilledLine() {
        boolean filled = false;
        for (int i = position; i < limit; i++) {
            if (filled && buffer[i] == '\n') {
                return true;
            }
            filled |= buffer[i] < 0 || buffer[i] > ' ';
        }
        return limit - position == buffer.length;
    }

    /** The piece, unless it is too long. */
    public String pieceText() {
        return new String(piece, 0, pieceLength(), UTF_8);
    }

    /** The line on which the piece starts. */
    public long pieceLine() {
        return pieceLine;
    }

    public boolean pieceTooLong() {
        return pieceLength > Limits.MAX_ROW_BYTES;
    }

    /** The piece is the first {@link #pieceLength} bytes of this array, unless it is too long. */
    public byte[] piece() {
        return piece;
    }

    public int pieceLength() {
        return (int) pieceLength;
    }

    private void append(int count) throws IOException {
        long length = pieceLength + count;
        if (length > HOPELESS_ROW_BYTES) {
            throw new InputTooLargeException("the row on line " + pieceLine + " does not end within "
                    + (HOPELESS_ROW_BYTES >> 20) + " MiB; the limit is " + (Limits.MAX_ROW_BYTES >> 20) + " MiB");
        }
        if (length <= Limits.MAX_ROW_BYTES) {
            if (length > piece.length) {
                piece = Arrays.copyOf(piece, (int) Math.min(Limits.MAX_ROW_BYTES, 2 * length));
            }
            System.arraycopy(buffer, position, piece, (int) pieceLength, count);
        }
        pieceLength = length;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
