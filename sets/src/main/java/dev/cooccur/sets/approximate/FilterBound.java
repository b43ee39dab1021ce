package dev.cooccur.sets.approximate;

import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.List;

/**
 * Bounds by {@link CardinalityFilter}s of one shape: Takuma and Yanagisawa's SCF with one layer, and their RCF with
 * more. Values must lie in the shape's universe.
 */
public record FilterBound(FilterShape shape) implements UpperBound<CardinalityFilter> {
    @Override
    public CardinalityFilter prepare(int[] values) {
        return CardinalityFilter.of(shape, values, 0, values.length);
    }

    @Override
    public int bound(CardinalityFilter a, CardinalityFilter b) {
        return a.bound(b);
    }

    @Override
    public int bound(List<CardinalityFilter> sets) {
        return CardinalityFilter.bound(sets);
    }

    @Override
    public long sizeInBytes(CardinalityFilter set) {
        return set.sizeInBytes();
    }
}
