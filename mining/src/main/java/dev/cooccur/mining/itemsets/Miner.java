package dev.cooccur.mining.itemsets;

import dev.cooccur.index.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Apriori on an inverted index (Takuma and Yanagisawa, Algorithm 2), with closed sets.
 *
 * <p>The paper extends all sets of one size before the next, and keeps the documents of each. Here sets are extended
 * depth first, so only the documents along one path are in memory, and a set is tried only with the items that were
 * frequent with its parent. Items are numbered from the rarest up, which keeps those paths' lists short.
 *
 * <p>Closed sets are found directly, as the LCM algorithm finds them, since a few equal documents have one closed set
 * and millions of frequent ones. A later item that all of a set's documents hold joins the set at once. If an earlier
 * item does, the set belongs to that item's branch and this one is abandoned.
 */
final class Miner {
    /**
     * The index pays while frequent items are few, as the paper says. Beyond this product of their pairs and the
     * documents, some tenths of a second even with filters, the first level reads documents instead.
     */
    private static final double MAX_INDEXED_WORK = 5e10;

    /** Testing a pair has a fixed cost too, about that of filters over this many documents. */
    private static final int MIN_DOCUMENTS_COSTED = 50_000;

    /** A set this large has more subsets than {@link ItemSets#MAX_SETS}, all of them frequent. */
    private static final int HOPELESS_SIZE = Integer.SIZE - Integer.numberOfLeadingZeros(ItemSets.MAX_SETS);

    /** Keeps chains of closed sets within the stack. */
    private static final int MAX_DEPTH = 500;

    private final DocumentSet[] postings;
    private final Support support;
    private final ItemSetsQuery query;
    private final BestSets best;
    private final boolean scansPairs;
    private final IntArrayList set = new IntArrayList();
    private int visited;

    Miner(
            Transactions transactions,
            int itemCount,
            int minCount,
            ItemSetsQuery query,
            BestSets best,
            Deadline deadline) {
        this.postings = transactions.invert(itemCount);
        this.support = new Support(transactions, postings, minCount, deadline);
        this.query = query;
        this.best = best;
        double pairs = itemCount * (itemCount - 1.0) / 2;
        this.scansPairs = pairs * Math.max(transactions.documents(), MIN_DOCUMENTS_COSTED) > MAX_INDEXED_WORK;
    }

    /** Offers every set that the query asks for to {@link BestSets}. */
    ItemSetsAnswer.Explain mine() throws SearchTooLargeException {
        Extensions items = new Extensions(postings.length);
        for (int item = 0; item < postings.length; item++) {
            items.add(item, postings[item].size());
        }
        for (int item = 0; item < postings.length; item++) {
            visit(postings[item], items, item, 1);
        }
        return support.explain(scansPairs ? "scan" : "index");
    }

    /** Visits the current set, whose documents are {@code parent}, extended by the sibling at {@code index}. */
    private void visit(DocumentSet parent, Extensions siblings, int index, int depth) throws SearchTooLargeException {
        if (++visited > ItemSets.MAX_SETS || (depth >= HOPELESS_SIZE && !query.closed())) {
            throw new SearchTooLargeException(ItemSets.MAX_SETS, "item sets");
        }
        if (depth > MAX_DEPTH) {
            throw new SearchTooLargeException(MAX_DEPTH, "closed sets nested in one another");
        }
        int item = siblings.items[index];
        int count = siblings.counts[index];
        int parentSize = set.size();
        set.add(item);
        if (!query.closed()) {
            best.offer(set, count);
        }
        if (query.closed() || (set.size() < query.maxSize() && index + 1 < siblings.size)) {
            DocumentSet documents = parent.intersect(postings[item], count);
            int from = query.closed() ? 0 : index + 1;
            Extensions children = depth == 1 && scansPairs
                    ? support.byScan(item, from)
                    : support.byIndex(documents, siblings, from, index);
            if (!query.closed() || close(children, item, count)) {
                for (int child = 0; child < children.size && set.size() < query.maxSize(); child++) {
                    if (children.items[child] > item) {
                        visit(documents, children, child, depth + 1);
                    }
                }
            }
        }
        set.size(parentSize);
    }

    /** Moves the children that lose no document into the set and offers it, unless another branch owns it. */
    private boolean close(Extensions children, int last, int count) {
        int all = children.size;
        children.size = 0;
        for (int i = 0; i < all; i++) {
            if (children.counts[i] < count) {
                children.add(children.items[i], children.counts[i]);
            } else if (children.items[i] < last) {
                return false;
            } else {
                set.add(children.items[i]);
            }
        }
        best.offer(set, count);
        return true;
    }
}
