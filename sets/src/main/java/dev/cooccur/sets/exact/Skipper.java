package dev.cooccur.sets.exact;

import dev.cooccur.sets.SetForm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Two-level blocks with gap compression (Sanders and Transier's "skipper"; Ferragina, Fact 8.5). The first value of
 * each block of L stands in an array, and the rest are gaps, packed in the bits that the block's widest needs. The
 * smaller set is merged with the first values, and only blocks that it falls into are decoded: O(n/L + mL).
 */
public final class Skipper implements PairwiseMethod<Skipper.Blocks> {
    /** L in Ferragina's comparison. At this length, a block of gaps {@code w} bits wide fits in {@code w} ints. */
    private static final int BLOCK = Integer.SIZE;

    /** A set in blocks. */
    public static final class Blocks {
        private final int size;
        private final int[] firsts;
        private final int[] offsets;
        private final int[] gaps;

        private Blocks(int[] values) {
            size = values.length;
            firsts = new int[(size + BLOCK - 1) / BLOCK];
            offsets = new int[firsts.length + 1];
            // Two spare ints, because a gap is always read from two.
            int[] packed = new int[firsts.length * BLOCK + 2];
            for (int block = 0; block < firsts.length; block++) {
                int from = block * BLOCK;
                int to = from + length(block);
                int anyGap = 0;
                for (int i = from + 1; i < to; i++) {
                    anyGap |= values[i] - values[i - 1];
                }
                int width = Integer.SIZE - Integer.numberOfLeadingZeros(anyGap);
                for (int i = from + 1, bit = 0; i < to; i++, bit += width) {
                    long gap = Integer.toUnsignedLong(values[i] - values[i - 1]) << (bit & 31);
                    packed[offsets[block] + (bit >>> 5)] |= (int) gap;
                    packed[offsets[block] + (bit >>> 5) + 1] |= (int) (gap >>> 32);
                }
                firsts[block] = values[from];
                offsets[block + 1] = offsets[block] + width;
            }
            gaps = Arrays.copyOf(packed, offsets[firsts.length] + 2);
        }

        private int length(int block) {
            return Math.min(BLOCK, size - block * BLOCK);
        }

        private int decode(int block, int[] into) {
            int offset = offsets[block];
            int width = offsets[block + 1] - offset;
            long mask = (1L << width) - 1;
            int length = length(block);
            int value = firsts[block];
            into[0] = value;
            for (int i = 1, bit = 0; i < length; i++, bit += width) {
                int at = offset + (bit >>> 5);
                long window = Integer.toUnsignedLong(gaps[at]) | ((long) gaps[at + 1] << 32);
                value += (int) ((window >>> (bit & 31)) & mask);
                into[i] = value;
            }
            return length;
        }
    }

    @Override
    public Blocks prepare(int[] values) {
        return new Blocks(SetForm.requireAscending(values));
    }

    @Override
    public int intersect(Blocks small, Blocks large, int @Nullable [] into) {
        int[] wanted = new int[BLOCK];
        int[] held = new int[BLOCK];
        int heldLength = 0;
        int nextBlock = 0;
        int at = 0;
        int found = 0;
        for (int block = 0; block < small.firsts.length; block++) {
            for (int i = 0, length = small.decode(block, wanted); i < length; i++) {
                int value = wanted[i];
                int before = nextBlock;
                while (nextBlock < large.firsts.length && large.firsts[nextBlock] <= value) {
                    nextBlock++;
                }
                if (nextBlock != before) {
                    heldLength = large.decode(nextBlock - 1, held);
                    at = 0;
                }
                while (at < heldLength && held[at] < value) {
                    at++;
                }
                if (at < heldLength && held[at] == value) {
                    found = Scans.emit(value, into, found);
                }
            }
        }
        return found;
    }

    @Override
    public long sizeInBytes(Blocks set) {
        return Scans.bytes(set.firsts) + Scans.bytes(set.offsets) + Scans.bytes(set.gaps);
    }
}
