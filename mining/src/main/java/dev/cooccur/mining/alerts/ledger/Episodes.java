package dev.cooccur.mining.alerts.ledger;

import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertUpdate;
import dev.cooccur.mining.alerts.IncidentAlert;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One rule's episodes, indexed and within a budget. Every change is written through to a journal. */
final class Episodes {
    /** Keeps a rule within about 50 MiB of heap. */
    private static final int KEYS_PER_RULE = 200_000;

    /** An incident's description takes about as much heap as this many indexed keys. */
    private static final int KEYS_PER_INCIDENT = 24;

    /** An episode's first keys were its strongest pairs, and a few of those still identify the story. */
    private static final int KEYS_WHEN_TRIMMED = 16;

    private final Ledger.Journal journal;

    /** The least recently changed come first. */
    private final Map<String, Episode> byId = new LinkedHashMap<>();

    private final Map<Long, List<Episode>> byKey = new HashMap<>();
    private final NavigableSet<Episode> ongoing = new TreeSet<>(
            Comparator.comparingLong((Episode episode) -> episode.standing().ends())
                    .thenComparing(Episode::id));
    private final NavigableMap<Long, Integer> alertsByTime = new TreeMap<>();
    private final NavigableMap<Long, Integer> leftOutByTime = new TreeMap<>();
    private long weight;

    Episodes(Collection<Episode> remembered, Ledger.Journal journal) {
        this.journal = journal;
        remembered.stream().sorted(Comparator.comparingLong(Episode::expires)).forEach(this::add);
    }

    Collection<Episode> all() {
        return Collections.unmodifiableCollection(byId.values());
    }

    Optional<Episode> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    List<Episode> withKey(long key) {
        return byKey.getOrDefault(key, List.of());
    }

    /** The ongoing episode that is due to end first. */
    Optional<Episode> nextToEnd() {
        return ongoing.stream().findFirst();
    }

    /** The alerts less than {@code reach} away from a document time. */
    int alertsAround(long time, long reach) {
        return around(alertsByTime, time, reach);
    }

    int leftOutAround(long time, long reach) {
        return around(leftOutByTime, time, reach);
    }

    /** Saves an episode, and announces any change to the alert that it had raised before. */
    void save(Episode episode) {
        Episode old = remove(episode.id());
        add(episode);
        journal.write(episode.id(), episode);
        if (old == null || episode.alerted() == null) {
            return;
        }
        boolean goesOn = episode.standing().ongoing();
        if (goesOn != old.standing().ongoing() || !Objects.equals(episode.alert(), old.alert())) {
            journal.announce(
                    new AlertUpdate(episode.id(), goesOn ? AlertState.ONGOING : AlertState.ENDED, episode.alert()),
                    old.standing().ongoing() && !goesOn);
        }
    }

    /** Nothing could end the alert of a forgotten episode later, so it ends now. */
    void forget(Episode episode) {
        remove(episode.id());
        journal.write(episode.id(), null);
        if (episode.standing().ongoing()) {
            journal.announce(new AlertUpdate(episode.id(), AlertState.ENDED, episode.alert()), true);
        }
    }

    /** A forgotten story alerts again, so episodes are trimmed before any goes, and dismissed ones go last. */
    void fitBudget() {
        if (weight <= KEYS_PER_RULE) {
            return;
        }
        for (Episode episode : List.copyOf(byId.values())) {
            if (weight > KEYS_PER_RULE && episode.keys().size() > KEYS_WHEN_TRIMMED) {
                Episode trimmed = episode.withKeys(List.copyOf(episode.keys().subList(0, KEYS_WHEN_TRIMMED)));
                // Adding over the old entry keeps its place in the order.
                unindex(episode);
                add(trimmed);
                journal.write(trimmed.id(), trimmed);
            }
        }
        while (weight > KEYS_PER_RULE) {
            forget(byId.values().stream()
                    .filter(episode -> !episode.standing().dismissed())
                    .findFirst()
                    .orElseGet(() -> byId.values().iterator().next()));
        }
    }

    private static int around(NavigableMap<Long, Integer> byTime, long time, long reach) {
        return byTime.subMap(time - reach, false, time + reach, false).values().stream()
                .mapToInt(Integer::intValue)
                .sum();
    }

    private void add(Episode episode) {
        byId.put(episode.id(), episode);
        episode.keys()
                .forEach(key ->
                        byKey.computeIfAbsent(key, first -> new ArrayList<>(1)).add(episode));
        if (episode.standing().ongoing()) {
            ongoing.add(episode);
        }
        tally(episode, 1);
    }

    private @Nullable Episode remove(String id) {
        Episode episode = byId.remove(id);
        if (episode != null) {
            unindex(episode);
        }
        return episode;
    }

    private void unindex(Episode episode) {
        episode.keys()
                .forEach(key -> byKey.computeIfPresent(key, (same, holders) -> {
                    holders.removeIf(holder -> holder.id().equals(episode.id()));
                    return holders.isEmpty() ? null : holders;
                }));
        ongoing.remove(episode);
        tally(episode, -1);
    }

    private void tally(Episode episode, int sign) {
        weight += (long) sign * (episode.keys().size() + (episode.alert() == null ? 0 : KEYS_PER_INCIDENT));
        Long alerted = episode.alerted();
        if (!episode.standing().known()) {
            (alerted != null ? alertsByTime : leftOutByTime)
                    .merge(
                            alerted != null ? alerted : seenAt(episode),
                            sign,
                            (count, change) -> count + change == 0 ? null : count + change);
        }
    }

    private static long seenAt(Episode episode) {
        IncidentAlert alert = episode.alert();
        return alert == null ? episode.first() : alert.incident().detected();
    }
}
