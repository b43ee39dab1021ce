package dev.cooccur.sets.exact;

/** An algorithm that intersects any two sets of a collection known in advance. {@link ExactMethods} lists them all. */
public interface ExactMethod {
    /**
     * Preprocesses sets of any ints. The arrays may be kept, and must not change afterwards.
     *
     * @throws IllegalArgumentException unless every set is strictly ascending
     */
    SetIndex index(int[][] sets);
}
