package dev.cooccur.mining.itemsets;

/** The items that keep a set frequent, ascending, each with the count of the set that it makes. */
final class Extensions {
    final int[] items;
    final int[] counts;
    int size;

    Extensions(int capacity) {
        items = new int[capacity];
        counts = new int[capacity];
    }

    void add(int item, int count) {
        items[size] = item;
        counts[size++] = count;
    }
}
