package dev.cooccur.mining.stories;

import java.util.Arrays;

/** Ascending positions in the {@link History}: a view of {@code values[from, to)}, valid until the history changes. */
final class Positions {
    private final long[] values;
    private final int from;
    private final int to;

    Positions(long[] values, int from, int to) {
        this.values = values;
        this.from = from;
        this.to = to;
    }

    int size() {
        return to - from;
    }

    long get(int index) {
        return values[from + index];
    }

    /** The k-th position from the end, counting from 1. */
    long newest(int k) {
        return values[to - k];
    }

    Positions newestOnly(int count) {
        return new Positions(values, Math.max(from, to - count), to);
    }

    int countBefore(long position) {
        return indexOf(position, from) - from;
    }

    Positions intersect(Positions other) {
        if (other.size() < size()) {
            return other.intersect(this);
        }
        long[] common = new long[size()];
        int count = 0;
        int at = other.from;
        for (int i = from; i < to && at < other.to; i++) {
            at = other.gallop(values[i], at);
            if (at < other.to && other.values[at] == values[i]) {
                common[count++] = values[i];
            }
        }
        return new Positions(common, 0, count);
    }

    private int gallop(long position, int start) {
        int step = 1;
        while (start + step < to && values[start + step] < position) {
            start += step;
            step *= 2;
        }
        int found = Arrays.binarySearch(values, start, Math.min(to, start + step + 1), position);
        return found < 0 ? -found - 1 : found;
    }

    private int indexOf(long position, int start) {
        int found = Arrays.binarySearch(values, start, to, position);
        return found < 0 ? -found - 1 : found;
    }
}
