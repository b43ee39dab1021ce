package dev.cooccur.mining.itemsets;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.documents.DocumentSearch;
import dev.cooccur.mining.documents.SearchAnswer;
import dev.cooccur.mining.frequent.FrequentTerms;
import dev.cooccur.mining.frequent.TermCount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * Finds frequent item sets.
 *
 * <p>The instances agree on the frequent terms, each reduces its hits to those terms, and the asking instance mines the
 * union. Mining on every instance with a share of the minimum count would send less, but the number of sets grows
 * exponentially as that count falls: a query that one instance answers at once would be refused by three.
 */
public final class ItemSets {
    /** Reached in under a second on small sets of documents, and far more than anyone reads. */
    static final int MAX_SETS = 2_000_000;

    /** Terms this rare are the long tail of a vocabulary. */
    private static final int MAX_TERMS = 50_000;

    /** A small memory budget allows fewer. */
    private static final int MAX_POSTINGS = 10_000_000;

    /** While the search runs, an occurrence is held forward, inverted, in filters and in the sets being extended. */
    private static final int BYTES_PER_POSTING = 20;

    private static final int HITS_PER_DEFAULT_COUNT = 100;

    private ItemSets() {}

    public static ItemSetsAnswer run(Instances instances, ItemSetsQuery query) {
        SearchAnswer selected = DocumentSearch.run(instances, query.selection(), 0);
        int minCount = query.minCount().orElse((int) Math.max(2, selected.hits() / HITS_PER_DEFAULT_COUNT));
        while (true) {
            try (Reservation memory = instances.reserve()) {
                return mine(instances, query, minCount, selected, memory);
            } catch (SearchTooLargeException tooLarge) {
                // The hits may all be alike, so that no count short of their number thins them out.
                if (query.minCount().isPresent() || minCount >= selected.hits()) {
                    throw refusal(query, minCount, selected.hits(), tooLarge);
                }
                minCount = higher(minCount, selected.hits());
            }
        }
    }

    private static ItemSetsAnswer mine(
            Instances instances, ItemSetsQuery query, int minCount, SearchAnswer selected, Reservation memory)
            throws SearchTooLargeException {
        List<TermCount> frequent =
                new FrequentTerms(instances, query.selection(), List.of()).find(minCount, MAX_TERMS + 1);
        if (frequent.size() > MAX_TERMS) {
            throw new SearchTooLargeException(MAX_TERMS, "frequent terms");
        }
        long postings = frequent.stream().mapToLong(TermCount::count).sum();
        int mostPostings = (int) Math.min(MAX_POSTINGS, memory.limit() / BYTES_PER_POSTING);
        if (postings > mostPostings) {
            throw new SearchTooLargeException(mostPostings, "occurrences of frequent terms");
        }
        List<String> items =
                new ArrayList<>(frequent.stream().map(TermCount::term).toList());
        Collections.reverse(items);
        Transactions transactions =
                Transactions.concatenate(instances.ask(new TransactionsStep(query.selection(), items)));
        memory.grow(BYTES_PER_POSTING * postings);
        BestSets best = new BestSets(items, query);
        ItemSetsAnswer.Explain explain =
                new Miner(transactions, items.size(), minCount, query, best, instances.deadline()).mine();
        return new ItemSetsAnswer(selected.documents(), selected.hits(), minCount, best.total(), best.sets(), explain);
    }

    private static int higher(int minCount, long hits) {
        return (int) Math.min(2L * minCount, (minCount + hits + 1) / 2);
    }

    private static InvalidQueryException refusal(
            ItemSetsQuery query, int minCount, long hits, SearchTooLargeException cause) {
        return new InvalidQueryException(String.format(
                Locale.ROOT,
                "min_count=%d is too low for %,d hits: the search meets %s. Try %s%sa smaller max_size or a narrower selection",
                minCount,
                hits,
                cause.getMessage(),
                minCount < hits ? "a higher min_count such as " + higher(minCount, hits) + ", " : "",
                query.closed() ? "" : "closed=true, "));
    }
}
