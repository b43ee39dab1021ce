package dev.cooccur.sets.exact;

import dev.cooccur.sets.SetForm;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An exact method that prepares each set alone, and so also serves sets that arrive later, such as a query's hits. */
public interface PairwiseMethod<S> extends ExactMethod, SetForm<S> {
    /** Counts or lists the common values as {@link SetIndex#intersect} does. {@code small} must not be the larger. */
    int intersect(S small, S large, int @Nullable [] into);

    @Override
    default SetIndex index(int[][] sets) {
        List<S> prepared = Arrays.stream(sets).map(this::prepare).toList();
        int[] sizes = Arrays.stream(sets).mapToInt(set -> set.length).toArray();
        return new SetIndex() {
            @Override
            public int intersect(int i, int j, int @Nullable [] into) {
                boolean ordered = sizes[i] <= sizes[j];
                return PairwiseMethod.this.intersect(
                        prepared.get(ordered ? i : j), prepared.get(ordered ? j : i), into);
            }

            @Override
            public long sizeInBytes() {
                return prepared.stream()
                        .mapToLong(PairwiseMethod.this::sizeInBytes)
                        .sum();
            }
        };
    }
}
