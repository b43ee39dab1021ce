package dev.cooccur.mining.itemsets;

import dev.cooccur.index.Terms;
import dev.cooccur.mining.itemsets.ItemSetsAnswer.ItemSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Counts the sets of the wanted sizes, and keeps the first {@code limit}: by count, then size, then terms. */
final class BestSets {
    private static final Comparator<ItemSet> ORDER = Comparator.comparingLong((ItemSet set) -> -set.count())
            .thenComparingInt(set -> set.terms().size())
            .thenComparing(
                    set -> set.terms().toArray(String[]::new),
                    (left, right) -> Arrays.compare(left, right, Terms.ORDER));

    private final List<String> shownTerms;
    private final ItemSetsQuery query;
    private final PriorityQueue<ItemSet> worstFirst = new PriorityQueue<>(ORDER.reversed());
    private long total;

    BestSets(List<String> items, ItemSetsQuery query) {
        this.shownTerms = items.stream().map(Terms::display).toList();
        this.query = query;
    }

    void offer(IntList items, int count) {
        if (items.size() < query.minSize() || items.size() > query.maxSize()) {
            return;
        }
        total++;
        if (worstFirst.size() == query.limit() && !mayDisplaceWorst(items.size(), count)) {
            return;
        }
        worstFirst.add(new ItemSet(
                items.intStream().mapToObj(shownTerms::get).sorted(Terms.ORDER).toList(), count));
        if (worstFirst.size() > query.limit()) {
            worstFirst.remove();
        }
    }

    long total() {
        return total;
    }

    List<ItemSet> sets() {
        return worstFirst.stream().sorted(ORDER).toList();
    }

    private boolean mayDisplaceWorst(int size, int count) {
        ItemSet worst = worstFirst.peek();
        return worst != null
                && (count > worst.count()
                        || (count == worst.count() && size <= worst.terms().size()));
    }
}
