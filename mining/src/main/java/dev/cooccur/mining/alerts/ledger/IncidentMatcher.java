package dev.cooccur.mining.alerts.ledger;

import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.IncidentAlert;
import dev.cooccur.mining.alerts.RuleEvent.Observation;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.stories.DetectedStory;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Finds the episode that an observed incident continues.
 *
 * <p>The detector's id decides for as long as it lasts. Late documents, a muted term or a new analysis can give an
 * incident another id, and other terms too. An episode whose id the detector no longer reports is therefore matched by
 * its documents, and failing that by its terms and times. One whose id is still reported is another incident, however
 * alike, which keeps live rules in step with {@code /v1/stories}.
 */
final class IncidentMatcher {
    private final Episodes episodes;
    private final Observation observation;
    private final Incident incident;

    IncidentMatcher(Episodes episodes, Observation observation) {
        this.episodes = episodes;
        this.observation = observation;
        this.incident = observation.incident();
    }

    /** The id of the alert that the incident raises if it is new. */
    String alertId() {
        return Ledger.alertId(observation.rule().id() + " " + incident.kind() + " " + incident.id());
    }

    Optional<Episode> continued() {
        return first(episodes.all(), earlier -> earlier.id().equals(incident.id()))
                .or(() -> episodes.find(alertId()))
                .or(() -> first(sharingDocuments(), this::isOrphan))
                .or(() -> first(episodes.all(), earlier -> isOrphan(earlier) && isSameEvent(earlier)));
    }

    /** A dismissed episode of which the incident is a return. A rise has no subject, so it never returns. */
    Optional<Episode> dismissed() {
        List<Episode> dismissed = episodes.all().stream()
                .filter(episode -> episode.standing().dismissed())
                .toList();
        return first(dismissed, earlier -> incident.kind() == RuleKind.STORIES && story().resembles(earlier.terms()));
    }

    private boolean isOrphan(Incident earlier) {
        return !observation.neighbours().contains(earlier.id());
    }

    private boolean isSameEvent(Incident earlier) {
        return incident.kind() == RuleKind.VOLUME
                ? incident.first() < earlier.ends() && earlier.first() < incident.ends()
                : story().sameEvent(earlier.terms(), earlier.first(), earlier.ends());
    }

    /** The episodes that have a third of the incident's first documents among theirs. */
    private List<Episode> sharingDocuments() {
        Map<String, Integer> shared = new LinkedHashMap<>();
        for (long key : observation.keys()) {
            episodes.withKey(key).forEach(episode -> shared.merge(episode.id(), 1, Integer::sum));
        }
        return shared.entrySet().stream()
                .filter(count -> 3 * count.getValue() >= observation.keys().size())
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .flatMap(count -> episodes.find(count.getKey()).stream())
                .toList();
    }

    private Optional<Episode> first(Collection<Episode> candidates, Predicate<Incident> test) {
        return candidates.stream()
                .filter(episode -> {
                    IncidentAlert alert = episode.alert();
                    return alert != null && alert.kind() == incident.kind() && test.test(alert.incident());
                })
                .findFirst();
    }

    private DetectedStory story() {
        return new DetectedStory(
                incident.id(),
                incident.first(),
                incident.detected(),
                incident.last(),
                incident.ends(),
                incident.score(),
                incident.expected(),
                incident.terms(),
                Objects.requireNonNullElse(incident.q(), ""));
    }
}
