package dev.cooccur.sets.matrix;

/** A fixed sequence of counts, none negative, with direct access. */
interface PackedCounts {
    int get(int index);

    long sizeInBytes();
}
