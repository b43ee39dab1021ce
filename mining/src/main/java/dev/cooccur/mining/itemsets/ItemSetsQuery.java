package dev.cooccur.mining.itemsets;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.mining.Selection;
import java.util.OptionalInt;

/**
 * Asks for the sets of terms that enough hits share.
 *
 * @param minCount if empty, a share of the hits, raised until the search fits its limits
 * @param closed only sets to which no term can be added without losing a hit
 * @param limit how many of the sets to return
 */
public record ItemSetsQuery(
        Selection selection, OptionalInt minCount, int minSize, int maxSize, boolean closed, int limit) {
    public ItemSetsQuery {
        if (minSize > maxSize) {
            throw new InvalidQueryException("max_size=" + maxSize + " is below min_size=" + minSize);
        }
    }
}
