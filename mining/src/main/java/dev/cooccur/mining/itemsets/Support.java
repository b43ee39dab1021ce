package dev.cooccur.mining.itemsets;

import dev.cooccur.index.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Line 8 of Takuma and Yanagisawa's Algorithm 2: whether P[C] and P[i] share the minimum count of documents. A
 * cardinality filter answers first where it is likely to say no, and is much cheaper than the intersection.
 */
final class Support {
    /** The paper's safety factor: chance matches between two filters should reach only this share of the minimum. */
    private static final double ALPHA = 0.5;

    /** With fewer bits for each document, a filter's list of collisions takes longer to merge than its bits to AND. */
    private static final int MIN_BITS_PER_DOCUMENT = 8;

    /** A filter with more words than this share of its list is neither small nor much faster than the list. */
    private static final double MAX_WORDS_PER_DOCUMENT = 0.5;

    /** Building the filter of P[C] costs about as much as two intersections, so it needs several uses. */
    private static final int MIN_CANDIDATES = 4;

    /** Reading the clock takes as long as a test of two small sets. */
    private static final int TESTS_PER_CHECK = 64;

    private final Transactions transactions;
    private final DocumentSet[] postings;
    private final int minCount;
    private final Deadline deadline;
    private final int[] tally;

    private long tests;
    private long bounded;
    private long skipped;
    private long intersected;

    Support(Transactions transactions, DocumentSet[] postings, int minCount, Deadline deadline) {
        this.transactions = transactions;
        this.postings = postings;
        this.minCount = minCount;
        this.deadline = deadline;
        this.tally = new int[postings.length];
    }

    /** Tests {@code candidates.items} from index {@code from} on, except the one at {@code own}. */
    Extensions byIndex(DocumentSet documents, Extensions candidates, int from, int own) {
        Extensions frequent = new Extensions(candidates.size - from);
        boolean worthFiltering = candidates.size - from > MIN_CANDIDATES;
        for (int i = from; i < candidates.size; i++) {
            DocumentSet item = postings[candidates.items[i]];
            if (++tests % TESTS_PER_CHECK == 0) {
                deadline.check();
            }
            if (i == own || (worthFiltering && isRuledOut(documents, item))) {
                continue;
            }
            intersected++;
            int count = documents.countCommon(item);
            if (count >= minCount) {
                frequent.add(candidates.items[i], count);
            }
        }
        return frequent;
    }

    /** The items from {@code first} on that are frequent together with {@code own}, by reading its documents. */
    Extensions byScan(int own, int first) {
        deadline.check();
        int[] starts = transactions.starts();
        int[] items = transactions.items();
        int[] documents = postings[own].list();
        IntArrayList seen = new IntArrayList();
        for (int d = 0; d < postings[own].size(); d++) {
            for (int i = starts[documents[d]]; i < starts[documents[d] + 1]; i++) {
                if (tally[items[i]]++ == 0) {
                    seen.add(items[i]);
                }
            }
        }
        int[] partners = seen.intStream()
                .filter(item -> item >= first && item != own && tally[item] >= minCount)
                .sorted()
                .toArray();
        Extensions frequent = new Extensions(partners.length);
        for (int item : partners) {
            frequent.add(item, tally[item]);
        }
        seen.forEach((int item) -> tally[item] = 0);
        return frequent;
    }

    ItemSetsAnswer.Explain explain(String plan) {
        return new ItemSetsAnswer.Explain(plan, bounded, skipped, intersected);
    }

    private boolean isRuledOut(DocumentSet documents, DocumentSet item) {
        // Against a bitset the exact count is one probe for each document, which no filter beats.
        if (item.isBitset() || documents.isBitset()) {
            return false;
        }
        double universe = transactions.documents();
        int larger = Math.max(documents.size(), item.size());
        double expected = (double) documents.size() * item.size() / universe;
        double widest = Math.min(ALPHA * minCount / expected, universe / MIN_BITS_PER_DOCUMENT / larger);
        int ratio = Integer.highestOneBit((int) widest);
        if (ratio < 2 || universe / ratio / Long.SIZE > MAX_WORDS_PER_DOCUMENT * larger) {
            return false;
        }
        bounded++;
        boolean ruledOut = documents.filter(ratio).bound(item.filter(ratio)) < minCount;
        skipped += ruledOut ? 1 : 0;
        return ruledOut;
    }
}
