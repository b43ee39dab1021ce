package dev.cooccur.mining.alerts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of a story, so that it alerts only once.
 *
 * @param id that of its alert
 * @param alerted the end of the window that raised its alert, or null if it was left out
 * @param first with {@code last}, the ends of the earliest and the latest window that showed it
 * @param expires when, by the clock, it may be forgotten
 * @param keys the fingerprints of the pairs that it has had, oldest first
 */
public record Episode(
        String id, String ruleId, @Nullable Long alerted, long first, long last, long expires, List<Long> keys) {

    Episode withKeys(List<Long> keys) {
        return new Episode(id, ruleId, alerted, first, last, expires, keys);
    }
}
