package dev.cooccur.sets.matrix;

/** The sizes of the intersections of all pairs of lists {@code 0} to {@code size() - 1}. */
public interface CountMatrix {
    int size();

    /** Returns how many values two lists share, in either order; for {@code i == j}, the length of the list. */
    int get(int i, int j);

    long sizeInBytes();
}
