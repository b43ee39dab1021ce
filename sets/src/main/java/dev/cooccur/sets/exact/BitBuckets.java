package dev.cooccur.sets.exact;

import dev.cooccur.sets.Intersections;
import dev.cooccur.sets.SetForm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Two-level bit buckets (Lahoti, Nicholson and Taneva, section 3, after Rao and others). A set is its non-empty buckets
 * of 64 values, each a number and a word. The numbers are intersected, and each match costs one AND and popcount, so
 * the cost is that of a merge or a gallop over buckets in place of values.
 */
public enum BitBuckets implements PairwiseMethod<BitBuckets.Buckets> {
    /** The paper's BSTL. */
    MERGING {
        @Override
        int seek(int[] numbers, int from, int target) {
            int at = from;
            while (at < numbers.length && numbers[at] < target) {
                at++;
            }
            return at;
        }
    },

    /** The paper's BIT. */
    GALLOPING {
        @Override
        int seek(int[] numbers, int from, int target) {
            return Intersections.gallop(numbers, from, numbers.length, target);
        }
    };

    /** A set in buckets. */
    public static final class Buckets {
        final int[] numbers;
        final long[] words;

        private Buckets(int[] numbers, long[] words) {
            this.numbers = numbers;
            this.words = words;
        }
    }

    abstract int seek(int[] numbers, int from, int target);

    @Override
    public Buckets prepare(int[] values) {
        int[] numbers = new int[values.length];
        long[] words = new long[values.length];
        int count = 0;
        for (int value : SetForm.requireAscending(values)) {
            if (count == 0 || numbers[count - 1] != value >> 6) {
                numbers[count++] = value >> 6;
            }
            words[count - 1] |= 1L << value;
        }
        return new Buckets(Arrays.copyOf(numbers, count), Arrays.copyOf(words, count));
    }

    @Override
    public int intersect(Buckets small, Buckets large, int @Nullable [] into) {
        int found = 0;
        for (int i = 0, at = 0; i < small.numbers.length; i++) {
            int number = small.numbers[i];
            at = seek(large.numbers, at, number);
            if (at == large.numbers.length) {
                break;
            }
            long common = large.numbers[at] == number ? small.words[i] & large.words[at] : 0;
            if (into == null) {
                found += Long.bitCount(common);
            } else {
                for (; common != 0; common &= common - 1) {
                    into[found++] = (number << 6) | Long.numberOfTrailingZeros(common);
                }
            }
        }
        return found;
    }

    @Override
    public long sizeInBytes(Buckets set) {
        return Scans.bytes(set.numbers) + Scans.bytes(set.words);
    }
}
