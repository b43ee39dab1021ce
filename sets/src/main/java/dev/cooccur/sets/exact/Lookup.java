package dev.cooccur.sets.exact;

import org.jspecify.annotations.Nullable;

/**
 * Random permutation and buckets (Sanders and Transier's "lookup"; Ferragina, Fact 8.6). Each image of the smaller set
 * jumps to its bucket of the larger and merges from there: O(m + min(n, mL)) expected, for buckets of L.
 *
 * <p>The lecture gives every set the longest one's number of buckets. Here each has its own, so that a short set has a
 * short directory. The images are not compressed.
 */
public final class Lookup implements PairwiseMethod<ShuffledSet> {
    @Override
    public ShuffledSet prepare(int[] values) {
        return new ShuffledSet(values);
    }

    @Override
    public int intersect(ShuffledSet small, ShuffledSet large, int @Nullable [] into) {
        int[] held = large.images;
        int found = 0;
        int at = 0;
        for (int image : small.images) {
            at = Math.max(at, large.starts[large.bucketOf(image)]);
            while (at < held.length && held[at] < image) {
                at++;
            }
            if (at < held.length && held[at] == image) {
                found = Scans.emit(image, into, found);
            }
        }
        return ShuffledSet.restore(into, found);
    }

    @Override
    public long sizeInBytes(ShuffledSet set) {
        return set.sizeInBytes();
    }
}
