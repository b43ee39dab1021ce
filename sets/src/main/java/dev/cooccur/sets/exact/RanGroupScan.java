package dev.cooccur.sets.exact;

import org.jspecify.annotations.Nullable;

/**
 * Ding and König's RanGroupScan (Takuma's DK1H and DK2H, Lahoti's FS). Values are shuffled into groups of about
 * &radic;w, and each hash function maps a group onto one word of w bits. Two groups are merged only if their words
 * overlap under every hash. It visits every group of the larger set, so it suits sets of like size.
 */
public final class RanGroupScan implements PairwiseMethod<RanGroupScan.Groups> {
    /** Odd multipliers for multiply-shift hashing. */
    private static final int[] MULTIPLIERS = {0x9E3779B9, 0x6A09E667};

    private final int hashes;

    /** A set in groups. */
    public static final class Groups {
        private final ShuffledSet values;
        private final long[] words;

        private Groups(ShuffledSet values, int hashes) {
            this.values = values;
            words = new long[values.buckets() * hashes];
            for (int image : values.images) {
                for (int hash = 0; hash < hashes; hash++) {
                    words[values.bucketOf(image) * hashes + hash] |= 1L << ((image * MULTIPLIERS[hash]) >>> 26);
                }
            }
        }
    }

    public RanGroupScan(int hashes) {
        if (hashes < 1 || hashes > MULTIPLIERS.length) {
            throw new IllegalArgumentException("RanGroupScan takes 1 or 2 hashes, not " + hashes);
        }
        this.hashes = hashes;
    }

    @Override
    public Groups prepare(int[] values) {
        return new Groups(new ShuffledSet(values), hashes);
    }

    @Override
    public int intersect(Groups small, Groups large, int @Nullable [] into) {
        ShuffledSet a = small.values;
        ShuffledSet b = large.values;
        int extraBits = b.bucketBits - a.bucketBits;
        int found = 0;
        for (int j = 0; j < b.buckets(); j++) {
            int i = j >>> extraBits;
            if ((small.words[i * hashes] & large.words[j * hashes]) != 0
                    && (hashes == 1 || (small.words[2 * i + 1] & large.words[2 * j + 1]) != 0)) {
                found = Scans.merge(
                        a.images, a.starts[i], a.starts[i + 1], b.images, b.starts[j], b.starts[j + 1], into, found);
            }
        }
        return ShuffledSet.restore(into, found);
    }

    @Override
    public long sizeInBytes(Groups set) {
        return set.values.sizeInBytes() + Scans.bytes(set.words);
    }
}
