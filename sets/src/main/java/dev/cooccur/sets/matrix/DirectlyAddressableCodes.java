package dev.cooccur.sets.matrix;

import java.util.ArrayList;
import java.util.List;

/**
 * Directly addressable codes (Brisaboa, Ladra and Navarro, 2013). The first level holds the lowest bits of every count,
 * and a flag for each that has more. The next holds the following bits of the flagged counts only, so a count's place
 * there is the number of flags before its own; and so on. The levels' widths are those that take the least space.
 */
final class DirectlyAddressableCodes implements PackedCounts {
    private static final int MAX_BITS = Integer.SIZE - 1;

    /** Flags are counted in advance once for this many words: half a cache line, at an eighth of a bit a flag. */
    private static final int RANK_WORDS = 4;

    private static final double FLAG_BITS = 1 + (double) Integer.SIZE / (RANK_WORDS * Long.SIZE);

    private final Level[] levels;

    DirectlyAddressableCodes(int[] counts) {
        // reaching[b] counts the values that need a level starting at bit b.
        int[] reaching = new int[MAX_BITS + 1];
        int bits = 1;
        for (int count : counts) {
            int highest = MAX_BITS - Integer.numberOfLeadingZeros(count | 1);
            reaching[highest]++;
            bits = Math.max(bits, highest + 1);
        }
        for (int bit = MAX_BITS - 1; bit >= 0; bit--) {
            reaching[bit] += reaching[bit + 1];
        }
        int[] ends = cheapestEnds(reaching, bits);
        List<Level> built = new ArrayList<>();
        int[] rest = counts;
        for (int bit = 0; bit < bits; bit = ends[bit]) {
            int[] next = new int[reaching[ends[bit]]];
            built.add(new Level(rest, ends[bit] - bit, next));
            rest = next;
        }
        levels = built.toArray(Level[]::new);
    }

    /** Returns, for a level that starts at each bit, where it best ends. The last level needs no flags. */
    private static int[] cheapestEnds(int[] reaching, int bits) {
        double[] cost = new double[bits];
        int[] ends = new int[bits];
        for (int start = bits - 1; start >= 0; start--) {
            cost[start] = (double) reaching[start] * (bits - start);
            ends[start] = bits;
            for (int end = start + 1; end < bits; end++) {
                double split = reaching[start] * (end - start + FLAG_BITS) + cost[end];
                if (split < cost[start]) {
                    cost[start] = split;
                    ends[start] = end;
                }
            }
        }
        return ends;
    }

    @Override
    public int get(int index) {
        int count = 0;
        int shift = 0;
        int at = index;
        for (Level level : levels) {
            count |= level.chunk(at) << shift;
            if (!level.continues(at)) {
                break;
            }
            shift += level.width;
            at = level.flagsBefore(at);
        }
        return count;
    }

    @Override
    public long sizeInBytes() {
        long bytes = 0;
        for (Level level : levels) {
            bytes += ((long) level.chunks.length + level.flags.length) * Long.BYTES
                    + (long) level.ranks.length * Integer.BYTES;
        }
        return bytes;
    }

    private static final class Level {
        private final int width;
        private final long[] chunks;
        private final long[] flags;
        private final int[] ranks;

        /** Takes the lowest bits of {@code values}, and fills {@code rest} with what remains of the larger ones. */
        Level(int[] values, int width, int[] rest) {
            this.width = width;
            chunks = new long[(int) ((long) values.length * width / Long.SIZE + 1)];
            flags = new long[rest.length == 0 ? 0 : values.length / Long.SIZE + 1];
            ranks = new int[(flags.length + RANK_WORDS - 1) / RANK_WORDS];
            for (int i = 0, flagged = 0; i < values.length; i++) {
                BitFields.write(chunks, (long) i * width, width, values[i] & ((1L << width) - 1));
                if (values[i] >>> width != 0) {
                    flags[i >>> 6] |= 1L << i;
                    rest[flagged++] = values[i] >>> width;
                }
            }
            for (int word = 0, flagged = 0; word < flags.length; flagged += Long.bitCount(flags[word++])) {
                if (word % RANK_WORDS == 0) {
                    ranks[word / RANK_WORDS] = flagged;
                }
            }
        }

        int chunk(int index) {
            return BitFields.read(chunks, (long) index * width, width);
        }

        boolean continues(int index) {
            return flags.length > 0 && (flags[index >>> 6] & (1L << index)) != 0;
        }

        int flagsBefore(int index) {
            int word = index >>> 6;
            int before = ranks[word / RANK_WORDS] + Long.bitCount(flags[word] & ((1L << index) - 1));
            for (int earlier = word - word % RANK_WORDS; earlier < word; earlier++) {
                before += Long.bitCount(flags[earlier]);
            }
            return before;
        }
    }
}
