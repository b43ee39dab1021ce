package dev.cooccur.sets.matrix;

import dev.cooccur.sets.Buffers;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Counts in blocks of 64, each stored as its distance from the block's minimum in as many bits as the largest distance
 * needs (Goldstein, Ramakrishnan and Shaft, 1998). A block of width {@code w} fills exactly {@code w} words, so the
 * offsets of two neighbouring blocks give the width, and a read touches one header and one or two words.
 */
final class FrameOfReference implements PackedCounts {
    private static final int BLOCK = Long.SIZE;

    /** Each block's first word and minimum, side by side to share a cache line; then the end of the last block. */
    private final int[] headers;

    private final long[] words;

    private FrameOfReference(int[] headers, long[] words) {
        this.headers = headers;
        this.words = words;
    }

    @Override
    public int get(int index) {
        int header = 2 * (index / BLOCK);
        int firstWord = headers[header];
        int width = headers[header + 2] - firstWord;
        int minimum = headers[header + 1];
        return width == 0 ? minimum : minimum + unpack(firstWord, (index % BLOCK) * width, width);
    }

    /** Copies {@code length} counts, starting with number {@code from}, to {@code into[at...]}. */
    void read(int from, int length, int[] into, int at) {
        int index = from;
        for (int out = at, end = at + length; out < end; ) {
            int header = 2 * (index / BLOCK);
            int firstWord = headers[header];
            int width = headers[header + 2] - firstWord;
            int minimum = headers[header + 1];
            int run = Math.min(end - out, BLOCK - index % BLOCK);
            if (width == 0) {
                Arrays.fill(into, out, out + run, minimum);
            } else {
                for (int i = 0, bit = (index % BLOCK) * width; i < run; i++, bit += width) {
                    into[out + i] = minimum + unpack(firstWord, bit, width);
                }
            }
            index += run;
            out += run;
        }
    }

    private int unpack(int firstWord, int bit, int width) {
        return BitFields.read(words, (long) firstWord * Long.SIZE + bit, width);
    }

    @Override
    public long sizeInBytes() {
        return (long) headers.length * Integer.BYTES + (long) words.length * Long.BYTES;
    }

    void writeTo(ByteBuffer out) {
        Buffers.putInts(out, headers);
        Buffers.putLongs(out, words);
    }

    static FrameOfReference readFrom(ByteBuffer in, int length) {
        int[] headers = Buffers.getInts(in, headerLength(length));
        for (int header = 0; header + 2 < headers.length; header += 2) {
            int width = headers[header + 2] - headers[header];
            if (headers[header] < 0 || width < 0 || width >= Integer.SIZE) {
                throw new IllegalArgumentException("matrix block " + header / 2 + " claims words " + headers[header]
                        + " to " + headers[header + 2]);
            }
        }
        return new FrameOfReference(headers, Buffers.getLongs(in, headers[headers.length - 1]));
    }

    private static int headerLength(int length) {
        return 2 * ((length + BLOCK - 1) / BLOCK) + 1;
    }

    /** Packs a known number of counts as they arrive, holding one block unpacked. */
    static final class Builder {
        private final int[] headers;
        private final int[] block = new int[BLOCK];
        private long[] words = new long[BLOCK];
        private int filled;
        private int header;

        Builder(int length) {
            headers = new int[headerLength(length)];
        }

        void add(int[] counts, int from, int to) {
            for (int at = from; at < to; ) {
                int run = Math.min(to - at, BLOCK - filled);
                System.arraycopy(counts, at, block, filled, run);
                at += run;
                filled += run;
                if (filled == BLOCK) {
                    pack();
                }
            }
        }

        FrameOfReference build() {
            if (filled > 0) {
                pack();
            }
            return new FrameOfReference(headers, Arrays.copyOf(words, headers[header]));
        }

        private void pack() {
            int minimum = Integer.MAX_VALUE;
            int maximum = 0;
            for (int i = 0; i < filled; i++) {
                minimum = Math.min(minimum, block[i]);
                maximum = Math.max(maximum, block[i]);
            }
            int width = Integer.SIZE - Integer.numberOfLeadingZeros(maximum - minimum);
            int firstWord = headers[header];
            if (firstWord + width > words.length) {
                words = Arrays.copyOf(words, words.length + words.length / 2);
            }
            for (int i = 0, bit = 0; width > 0 && i < filled; i++, bit += width) {
                BitFields.write(words, (long) firstWord * Long.SIZE + bit, width, (long) block[i] - minimum);
            }
            headers[header + 1] = minimum;
            header += 2;
            headers[header] = firstWord + width;
            filled = 0;
        }
    }
}
