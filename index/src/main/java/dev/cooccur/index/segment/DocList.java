package dev.cooccur.index.segment;

import dev.cooccur.sets.Intersections;
import java.util.Arrays;

/** Ascending document numbers, {@code values[from..to)}. The array is shared, so nobody may write to it. */
public record DocList(int[] values, int from, int to) {
    public static final DocList EMPTY = new DocList(new int[0], 0, 0);

    private static volatile int[] identity = new int[0];

    /** Every number in {@code [first, end)}, without copying. */
    public static DocList range(int first, int end) {
        int[] numbers = identity;
        if (numbers.length < end) {
            numbers = new int[Integer.highestOneBit(Math.max(1, end - 1)) * 2];
            Arrays.setAll(numbers, i -> i);
            identity = numbers;
        }
        return new DocList(numbers, first, end);
    }

    public int size() {
        return to - from;
    }

    public int get(int index) {
        return values[from + index];
    }

    /** The part of this list in {@code [first, end)}. */
    public DocList within(int first, int end) {
        int start = firstAtLeast(first, from);
        int stop = firstAtLeast(end, start);
        return start == from && stop == to ? this : new DocList(values, start, stop);
    }

    /** The documents that are in either list. */
    public DocList union(DocList other) {
        int[] merged = new int[size() + other.size()];
        int size = 0;
        int i = from;
        int j = other.from;
        while (i < to || j < other.to) {
            int own = i < to ? values[i] : Integer.MAX_VALUE;
            int theirs = j < other.to ? other.values[j] : Integer.MAX_VALUE;
            merged[size++] = Math.min(own, theirs);
            i += own <= theirs ? 1 : 0;
            j += theirs <= own ? 1 : 0;
        }
        return new DocList(merged, 0, size);
    }

    private int firstAtLeast(int document, int start) {
        if (start == to || values[start] >= document) {
            return start;
        }
        if (values[to - 1] < document) {
            return to;
        }
        return Intersections.lowerBound(values, start, to, document);
    }
}
