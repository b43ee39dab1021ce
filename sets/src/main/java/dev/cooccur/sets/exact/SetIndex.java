package dev.cooccur.sets.exact;

import org.jspecify.annotations.Nullable;

/** A preprocessed collection of sets, which are named by their positions in it. Immutable. */
public interface SetIndex {
    /**
     * Returns the number of values in both sets, and writes them in no particular order to the start of {@code into},
     * which needs room for the smaller set, unless it is null.
     */
    int intersect(int i, int j, int @Nullable [] into);

    default int count(int i, int j) {
        return intersect(i, j, null);
    }

    /** Returns the bytes of data held, the sets included, without the headers of objects. */
    long sizeInBytes();
}
