package dev.cooccur.mining.alerts;

import dev.cooccur.mining.emerging.EmergingQuery;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A saved search for emerging pairs. It looks at the windows that end at multiples of {@code every}, which are numbered
 * by that multiple. Lengths of time are in milliseconds.
 *
 * @param cooldown how long, in document time, a story must be absent before it can alert again
 */
public record PairsRule(
        String name,
        String id,
        EmergingQuery query,
        long every,
        long cooldown,
        List<String> destinations,
        List<Long> start)
        implements Rule {

    @Override
    public RuleKind kind() {
        return RuleKind.PAIRS;
    }

    @Override
    public @Nullable String q() {
        return query.q();
    }

    @Override
    public PairsRule withOrigin(String id, List<Long> start) {
        return new PairsRule(name, id, query, every, cooldown, destinations, start);
    }

    /** The first window that ends after a time. */
    public long windowAfter(long time) {
        return Math.floorDiv(time, every) + 1;
    }
}
