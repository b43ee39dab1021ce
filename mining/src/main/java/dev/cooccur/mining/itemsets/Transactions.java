package dev.cooccur.mining.itemsets;

import java.util.List;

/**
 * The selected documents of all instances, reduced to their frequent terms. These are the items, numbered from 0.
 *
 * <p>Document {@code d} holds {@code items[starts[d], starts[d + 1])}. A document without an item is left out.
 */
public record Transactions(int[] starts, int[] items) {
    static Transactions concatenate(List<Transactions> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int[] starts = new int[parts.stream().mapToInt(Transactions::documents).sum() + 1];
        int[] items = new int[parts.stream().mapToInt(part -> part.items.length).sum()];
        int document = 0;
        for (Transactions part : parts) {
            int offset = starts[document];
            System.arraycopy(part.items, 0, items, offset, part.items.length);
            for (int i = 1; i < part.starts.length; i++) {
                starts[++document] = offset + part.starts[i];
            }
        }
        return new Transactions(starts, items);
    }

    int documents() {
        return starts.length - 1;
    }

    /** The inverted index: the documents of each item. */
    DocumentSet[] invert(int itemCount) {
        int[] sizes = new int[itemCount];
        for (int item : items) {
            sizes[item]++;
        }
        int[][] postings = new int[itemCount][];
        for (int item = 0; item < itemCount; item++) {
            postings[item] = new int[sizes[item]];
        }
        for (int document = documents() - 1; document >= 0; document--) {
            for (int i = starts[document]; i < starts[document + 1]; i++) {
                postings[items[i]][--sizes[items[i]]] = document;
            }
        }
        DocumentSet[] sets = new DocumentSet[itemCount];
        for (int item = 0; item < itemCount; item++) {
            sets[item] = DocumentSet.of(postings[item], documents());
        }
        return sets;
    }
}
