package dev.cooccur.index.segment;

import java.util.Arrays;

/**
 * Many lists in two arrays: list {@code i} is {@code values[starts[i]..starts[i + 1])}. Hot loops index the arrays
 * directly, so nobody may write to them.
 */
public record PackedLists(int[] starts, int[] values) {
    public int length(int list) {
        return starts[list + 1] - starts[list];
    }

    /**
     * For each value, the lists that hold it, ascending: postings become forward lists, and the other way round.
     *
     * @param distinctValues one more than the largest value
     */
    public PackedLists transpose(int distinctValues) {
        int lists = starts.length - 1;
        int[] newStarts = new int[distinctValues + 1];
        for (int i = 0; i < starts[lists]; i++) {
            newStarts[values[i] + 1]++;
        }
        for (int value = 0; value < distinctValues; value++) {
            newStarts[value + 1] += newStarts[value];
        }
        int[] next = Arrays.copyOf(newStarts, distinctValues);
        int[] newValues = new int[starts[lists]];
        for (int list = 0; list < lists; list++) {
            for (int i = starts[list]; i < starts[list + 1]; i++) {
                newValues[next[values[i]]++] = list;
            }
        }
        return new PackedLists(newStarts, newValues);
    }
}
