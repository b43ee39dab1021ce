package dev.cooccur.sets;

/**
 * The way in which an algorithm holds one set.
 *
 * @param <S> a prepared set: immutable, and meaningful only to the object that prepared it
 */
public interface SetForm<S> {
    /**
     * Prepares a set. The array may be kept, and must not change afterwards.
     *
     * @throws IllegalArgumentException unless the values are strictly ascending
     */
    S prepare(int[] values);

    /** Returns the bytes of data in a prepared set, without the headers of its objects. */
    long sizeInBytes(S set);

    /** Returns {@code values}, having checked that they are strictly ascending. */
    static int[] requireAscending(int[] values) {
        for (int i = 1; i < values.length; i++) {
            if (values[i] <= values[i - 1]) {
                throw new IllegalArgumentException(
                        "values must ascend, but " + values[i] + " follows " + values[i - 1]);
            }
        }
        return values;
    }
}
