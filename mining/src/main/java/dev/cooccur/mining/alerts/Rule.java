package dev.cooccur.mining.alerts;

import dev.cooccur.mining.emerging.EmergingQuery;
import java.util.List;

/**
 * A saved search for emerging pairs. It looks at the windows that end at multiples of {@code every}, which are numbered
 * by that multiple. Lengths of time are in milliseconds.
 *
 * @param id stays the same when the rule is changed, and so does what it remembers
 * @param cooldown how long, in document time, a story must be absent before it can alert again
 * @param start by shard, where the order of arrival stood when the rule was made
 */
public record Rule(
        String name,
        String id,
        EmergingQuery query,
        long every,
        long cooldown,
        List<String> destinations,
        List<Long> start) {

    public Rule withOrigin(String id, List<Long> start) {
        return new Rule(name, id, query, every, cooldown, destinations, start);
    }

    /** The first window that ends after a time. */
    long windowAfter(long time) {
        return Math.floorDiv(time, every) + 1;
    }
}
