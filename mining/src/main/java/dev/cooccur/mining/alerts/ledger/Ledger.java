package dev.cooccur.mining.alerts.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.mining.alerts.AlertUpdate;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.Finding.Sighting;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.IncidentAlert;
import dev.cooccur.mining.alerts.PairsAlert;
import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.alerts.RuleEvent.Observation;
import dev.cooccur.mining.alerts.ledger.Episode.Standing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of one rule's stories raise an alert, and when they have ended. Live rules and backtests both go through
 * it. Judging anything a second time raises nothing, which is what lets an evaluation be repeated after a crash.
 *
 * <p>A story of pairs continues an episode if they share a pair and its window ends within the cooldown of the episode's
 * span, on either side, since windows come in any order. {@link IncidentMatcher} has the test for incidents.
 *
 * <p>In a storm, new stories alert freely up to a limit for a stretch of document time. Past it, one alerts each time
 * that the stories beyond the limit double, and that alert counts all that were left out. A rule of pairs also gets one
 * for each window that has raised none.
 */
public final class Ledger {
    /** How long a story of pairs is kept after it last changed: documents that come later than this may repeat its alert. */
    private static final long MEMORY_MILLIS = Duration.ofDays(30).toMillis();

    /** The same for incidents, which are few, and for dismissed stories, which may come back once a year. */
    private static final long LONG_MEMORY_MILLIS = Duration.ofDays(400).toMillis();

    /** Keeps an episode within 40 KiB. Its oldest keys go first. */
    private static final int KEYS_PER_EPISODE = 4_000;

    /** More incidents than this within an hour of one another are a storm. */
    private static final int STORM_INCIDENTS = 20;

    private static final long STORM_MILLIS = Duration.ofHours(1).toMillis();

    /** Hears of every change, to keep a durable copy. */
    public interface Journal {
        Journal NONE = (id, episode) -> {};

        /** The episode is null if it is forgotten. */
        void write(String id, @Nullable Episode episode);

        /** An alert has changed since it was raised; {@code justEnded} if it was ongoing until this change. */
        default void announce(AlertUpdate update, boolean justEnded) {}
    }

    private final Episodes episodes;
    private long leftOutInAll;

    public Ledger(Collection<Episode> remembered, Journal journal) {
        episodes = new Episodes(remembered, journal);
    }

    /** Remembers the finding's stories, and returns the alerts that they raise. */
    public List<PairsAlert> judge(Finding finding, long now) {
        PairsRule rule = finding.rule();
        long end = finding.comparison().to();
        long window = rule.query().window();
        List<Sighting> fresh = extendEpisodes(finding, now);
        int raised = Math.min(fresh.size(), allowance(rule.query().limit(), end, window, fresh.size()));
        if (episodes.alertsAround(end, 1) == 0) {
            raised = Math.max(raised, Math.min(fresh.size(), 1));
        }
        int leftOut = episodes.leftOutAround(end, window) + fresh.size() - raised;
        leftOutInAll += fresh.size() - raised;
        List<PairsAlert> alerts = new ArrayList<>();
        for (int i = 0; i < fresh.size(); i++) {
            Sighting sighting = fresh.get(i);
            String id = begin(
                    finding, sighting, i < raised ? Standing.raised(end + reach(rule)) : Standing.silent(false), now);
            if (i < raised) {
                int counted = i == raised - 1 ? leftOut : 0;
                alerts.add(new PairsAlert(
                        id, rule.name(), now, finding.comparison(), sighting.story(), counted, rule.destinations()));
            }
        }
        episodes.fitBudget();
        return alerts;
    }

    /** Remembers the finding's stories, so that none of them raises an alert. */
    public void remember(Finding finding, long now) {
        extendEpisodes(finding, now).forEach(sighting -> begin(finding, sighting, Standing.silent(true), now));
        episodes.fitBudget();
    }

    /** Remembers the incident, and returns its alert if it raises one. */
    public Optional<IncidentAlert> judge(Observation observation, long now) {
        IncidentMatcher matcher = new IncidentMatcher(episodes, observation);
        Optional<IncidentAlert> raised = Optional.empty();
        Optional<Episode> continued = matcher.continued();
        if (continued.isPresent()) {
            extend(continued.get(), observation, now);
        } else {
            Optional<Episode> dismissed = matcher.dismissed();
            dismissed.ifPresent(episode -> episodes.save(episode.with(episode.standing(), now + LONG_MEMORY_MILLIS)));
            raised = dismissed.isPresent() ? raised : begin(matcher.alertId(), observation, now);
        }
        episodes.fitBudget();
        return raised;
    }

    /** Ends the stories that have been silent for long enough by this document time. */
    public void advanceTo(long watermark) {
        for (Optional<Episode> next = episodes.nextToEnd();
                next.isPresent() && next.get().standing().ends() <= watermark;
                next = episodes.nextToEnd()) {
            Episode episode = next.get();
            episodes.save(episode.with(episode.standing().with(false, watermark), episode.expires()));
        }
    }

    /** The earliest watermark that would end a story, if any is ongoing. */
    public OptionalLong nextEnd() {
        return episodes.nextToEnd().stream()
                .mapToLong(episode -> episode.standing().ends())
                .findFirst();
    }

    /** Notes whether an alert is dismissed. It has no effect on the ledger of another rule. */
    public void setDismissed(String alertId, boolean dismissed, long now) {
        episodes.find(alertId).ifPresent(episode -> {
            Standing old = episode.standing();
            episodes.save(episode.with(
                    new Standing(old.ongoing(), old.ends(), dismissed, old.known()),
                    dismissed ? now + LONG_MEMORY_MILLIS : episode.expires()));
        });
    }

    /** The new stories that raised no alert since this ledger was opened. */
    public long leftOut() {
        return leftOutInAll;
    }

    /** Forgets the episodes whose time is up, and returns whether any remain. */
    public boolean expire(long now) {
        episodes.all().stream()
                .filter(episode -> episode.expires() <= now)
                .toList()
                .forEach(episodes::forget);
        return !episodes.all().isEmpty();
    }

    static String alertId(String seed) {
        return UUID.nameUUIDFromBytes(seed.getBytes(UTF_8)).toString();
    }

    /** Extends the episodes that the finding's stories continue, and returns the other stories. */
    private List<Sighting> extendEpisodes(Finding finding, long now) {
        long end = finding.comparison().to();
        long reach = reach(finding.rule());
        List<Sighting> fresh = new ArrayList<>();
        for (Sighting sighting : finding.sightings()) {
            Map<String, Episode> continued = new LinkedHashMap<>();
            sighting.keys().stream()
                    .flatMap(key -> episodes.withKey(key).stream())
                    .filter(episode -> episode.standing().dismissed()
                            || (episode.first() - reach <= end && end <= episode.last() + reach))
                    .forEach(episode -> continued.put(episode.id(), episode));
            continued.values().forEach(episode -> extend(episode, sighting, finding, now));
            if (continued.isEmpty()) {
                fresh.add(sighting);
            }
        }
        return fresh;
    }

    private String begin(Finding finding, Sighting sighting, Standing standing, long now) {
        PairsRule rule = finding.rule();
        long end = finding.comparison().to();
        String id = alertId(rule.id() + " " + end + " " + sighting.keys().get(0));
        Long alerted = standing.ongoing() ? end : null;
        episodes.save(
                new Episode(id, rule.id(), alerted, end, end, expiry(rule, now), sighting.keys(), standing, null));
        return id;
    }

    private Optional<IncidentAlert> begin(String id, Observation observation, long now) {
        DetectorRule rule = observation.rule();
        Incident incident = observation.incident();
        boolean raises = allowance(STORM_INCIDENTS, incident.detected(), STORM_MILLIS, 1) > 0;
        int leftOut = episodes.leftOutAround(incident.detected(), STORM_MILLIS);
        IncidentAlert alert = new IncidentAlert(id, rule.name(), now, incident, leftOut, rule.destinations());
        leftOutInAll += raises ? 0 : 1;
        episodes.save(new Episode(
                id,
                rule.id(),
                raises ? incident.detected() : null,
                incident.first(),
                incident.last(),
                now + LONG_MEMORY_MILLIS,
                observation.keys(),
                raises ? Standing.raised(incident.ends()) : Standing.silent(false),
                alert));
        return raises ? Optional.of(alert) : Optional.empty();
    }

    private void extend(Episode episode, Sighting sighting, Finding finding, long now) {
        long end = finding.comparison().to();
        long expires = episode.standing().dismissed() ? now + LONG_MEMORY_MILLIS : expiry(finding.rule(), now);
        extend(episode, new Extension(end, end, end + reach(finding.rule()), sighting.keys(), null), expires);
    }

    private void extend(Episode episode, Observation observation, long now) {
        Incident incident = observation.incident();
        IncidentAlert alert = Objects.requireNonNull(episode.alert());
        // A look at late documents may stop short of the incident's end, and then describes only a part of it.
        IncidentAlert latest = incident.last() >= episode.last() ? alert.withIncident(incident) : alert;
        extend(
                episode,
                new Extension(incident.first(), incident.last(), incident.ends(), observation.keys(), latest),
                now + LONG_MEMORY_MILLIS);
    }

    private record Extension(
            long first,
            long last,
            long ends,
            List<Long> keys,
            @Nullable IncidentAlert alert) {}

    private void extend(Episode episode, Extension by, long expires) {
        Set<Long> keys = new LinkedHashSet<>(episode.keys());
        boolean grown = keys.addAll(by.keys()) || by.first() < episode.first() || by.last() > episode.last();
        if (!grown && Objects.equals(by.alert(), episode.alert())) {
            return;
        }
        Standing standing = episode.standing();
        boolean goesOn = episode.alerted() != null && by.last() > episode.last() && by.ends() > standing.ends();
        episodes.save(new Episode(
                episode.id(),
                episode.ruleId(),
                episode.alerted(),
                Math.min(episode.first(), by.first()),
                Math.max(episode.last(), by.last()),
                expires,
                keys.stream().skip(Math.max(0, keys.size() - KEYS_PER_EPISODE)).toList(),
                goesOn ? standing.with(true, by.ends()) : standing,
                by.alert()));
    }

    /** How many of some new stories at one time may alert, given the rule's others within {@code reach} of it. */
    private int allowance(int limit, long time, long reach, int fresh) {
        int spent = episodes.alertsAround(time, reach);
        if (spent < limit) {
            return limit - spent;
        }
        int beyond = spent + episodes.leftOutAround(time, reach) - limit;
        return Integer.highestOneBit(beyond + fresh) > Integer.highestOneBit(beyond) ? 1 : 0;
    }

    /** A story that shows in two windows in a row was never absent, however short the cooldown. */
    private static long reach(PairsRule rule) {
        return Math.max(rule.cooldown(), rule.every());
    }

    private static long expiry(PairsRule rule, long now) {
        return now + Math.max(MEMORY_MILLIS, rule.cooldown() + rule.query().window());
    }
}
