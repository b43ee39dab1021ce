package dev.cooccur.mining.alerts.ledger;

import dev.cooccur.mining.alerts.IncidentAlert;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of a story, so that it alerts only once.
 *
 * @param id that of its alert
 * @param alerted the document time of its alert, or null if it raised none
 * @param first with {@code last}, the ends of the earliest and the latest window that showed it, or an incident's span
 * @param expires when, by the clock, it may be forgotten
 * @param keys the fingerprints of the pairs that it has had or, for an incident, of its first documents; oldest first
 * @param alert an incident's latest description; null for a story of pairs
 */
public record Episode(
        String id,
        String ruleId,
        @Nullable Long alerted,
        long first,
        long last,
        long expires,
        List<Long> keys,
        Standing standing,
        @Nullable IncidentAlert alert) {

    /**
     * How an episode's alert stands.
     *
     * @param ends while it is ongoing, the document time at which it will end; afterwards, the watermark that ended it
     * @param known it raised no alert because it was not new, and so does not count as left out
     */
    public record Standing(boolean ongoing, long ends, boolean dismissed, boolean known) {
        static Standing raised(long ends) {
            return new Standing(true, ends, false, false);
        }

        static Standing silent(boolean known) {
            return new Standing(false, 0, false, known);
        }

        Standing with(boolean ongoing, long ends) {
            return new Standing(ongoing, ends, dismissed, known);
        }
    }

    Episode withKeys(List<Long> keys) {
        return new Episode(id, ruleId, alerted, first, last, expires, keys, standing, alert);
    }

    Episode with(Standing standing, long expires) {
        return new Episode(id, ruleId, alerted, first, last, expires, keys, standing, alert);
    }
}
