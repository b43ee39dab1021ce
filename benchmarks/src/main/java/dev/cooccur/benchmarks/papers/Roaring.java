package dev.cooccur.benchmarks.papers;

import dev.cooccur.sets.exact.ExactMethod;
import dev.cooccur.sets.exact.ExactMethods;
import dev.cooccur.sets.exact.PairwiseMethod;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** RoaringBitmap as one more exact method: run-optimised, and counting without building the intersection. */
final class Roaring implements PairwiseMethod<RoaringBitmap> {
    static final String NAME = "roaring";

    /** Returns this peer, or a method of the library, by name. */
    static ExactMethod orLibraryMethod(String name) {
        return name.equals(NAME)
                ? new Roaring()
                : Objects.requireNonNull(ExactMethods.all().get(name), name);
    }

    @Override
    public RoaringBitmap prepare(int[] values) {
        RoaringBitmap set = RoaringBitmap.bitmapOf(values);
        set.runOptimize();
        return set;
    }

    @Override
    public int intersect(RoaringBitmap small, RoaringBitmap large, int @Nullable [] into) {
        if (into == null) {
            return RoaringBitmap.andCardinality(small, large);
        }
        int[] common = RoaringBitmap.and(small, large).toArray();
        System.arraycopy(common, 0, into, 0, common.length);
        return common.length;
    }

    @Override
    public long sizeInBytes(RoaringBitmap set) {
        return set.getLongSizeInBytes();
    }
}
