package dev.cooccur.sets.exact;

import dev.cooccur.sets.Permutation;
import dev.cooccur.sets.SetForm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A set's images under a random permutation, sorted and cut into buckets by their leading bits. However the values
 * cluster, the buckets are about equally full, and a value's bucket in one set tells its bucket in every smaller set.
 */
public final class ShuffledSet {
    /** The most values in an average bucket: Ferragina's L, and Ding and König's square root of the word length. */
    private static final int BUCKET = 8;

    final int[] images;
    final int bucketBits;
    /** Bucket {@code b} is {@code images[starts[b], starts[b + 1])}. */
    final int[] starts;

    ShuffledSet(int[] values) {
        images = SetForm.requireAscending(values).clone();
        Arrays.setAll(images, i -> Permutation.apply(values[i]));
        Arrays.sort(images);
        bucketBits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, images.length - 1) / BUCKET);
        starts = new int[buckets() + 1];
        for (int image : images) {
            starts[bucketOf(image) + 1]++;
        }
        for (int bucket = 0; bucket < buckets(); bucket++) {
            starts[bucket + 1] += starts[bucket];
        }
    }

    int buckets() {
        return 1 << bucketBits;
    }

    int bucketOf(int image) {
        return (int) (((long) image - Integer.MIN_VALUE) >>> (Integer.SIZE - bucketBits));
    }

    long sizeInBytes() {
        return Scans.bytes(images) + Scans.bytes(starts);
    }

    /** Turns the images listed in {@code into}, if any, back into values, and returns their number. */
    static int restore(int @Nullable [] into, int found) {
        for (int i = 0; into != null && i < found; i++) {
            into[i] = Permutation.invert(into[i]);
        }
        return found;
    }
}
