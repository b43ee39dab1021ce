package dev.cooccur.mining.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.mining.alerts.Finding.Sighting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of one rule's stories raise an alert. Live rules and backtests both go through it.
 *
 * <p>A story continues an episode if they share a pair and its window ends within the cooldown of the episode's span,
 * on either side, since windows come in any order. Judging a finding again therefore raises nothing, which is what lets
 * an evaluation be repeated after a crash.
 *
 * <p>New stories alert freely until the rule has raised {@code limit} alerts within one window's length. From then on a
 * finding raises at most one, for its strongest new story: if its window has raised none, or if the stories beyond the
 * limit have doubled. That alert counts all that were left out within a window's length.
 */
public final class Ledger {
    /** How long an episode is kept after it last changed: documents that come later than this may repeat its alert. */
    private static final long MEMORY_MILLIS = Duration.ofDays(30).toMillis();

    /** Keeps an episode within 40 KiB. Its oldest keys go first. */
    private static final int KEYS_PER_EPISODE = 4_000;

    /** Keeps a rule within about 50 MiB of heap. */
    private static final int KEYS_PER_RULE = 200_000;

    /** An episode's first keys were its strongest pairs, and a few of those still tell the story. */
    private static final int KEYS_WHEN_TRIMMED = 16;

    /** Hears of every change, to keep a durable copy. */
    public interface Journal {
        Journal NONE = (id, episode) -> {};

        /** The episode is null if it is forgotten. */
        void write(String id, @Nullable Episode episode);
    }

    private final Journal journal;
    private final Map<String, Episode> episodes = new LinkedHashMap<>();
    private final Map<Long, List<Episode>> episodesByKey = new HashMap<>();
    private final NavigableMap<Long, Integer> alertsByTime = new TreeMap<>();
    private final NavigableMap<Long, Integer> leftOutByTime = new TreeMap<>();
    private long keys;
    private long leftOutInAll;

    public Ledger(Collection<Episode> remembered, Journal journal) {
        this.journal = journal;
        remembered.stream().sorted(Comparator.comparingLong(Episode::expires)).forEach(this::add);
    }

    /** Remembers the finding's stories, and returns the alerts that they raise. */
    public List<Alert> judge(Finding finding, long now) {
        Rule rule = finding.rule();
        long end = finding.comparison().to();
        long expires =
                now + Math.max(MEMORY_MILLIS, rule.cooldown() + rule.query().window());
        List<Sighting> fresh = new ArrayList<>();
        for (Sighting sighting : finding.sightings()) {
            Collection<Episode> continued = continuedBy(sighting, rule, end);
            continued.forEach(episode -> extend(episode, sighting, end, expires));
            if (continued.isEmpty()) {
                fresh.add(sighting);
            }
        }
        int raised = Math.min(fresh.size(), allowance(rule, end, fresh.size()));
        int leftOut = around(leftOutByTime, rule, end) + fresh.size() - raised;
        leftOutInAll += fresh.size() - raised;
        List<Alert> alerts = new ArrayList<>();
        for (int i = 0; i < fresh.size(); i++) {
            Sighting sighting = fresh.get(i);
            String seed = rule.id() + " " + end + " " + sighting.keys().get(0);
            String id = UUID.nameUUIDFromBytes(seed.getBytes(UTF_8)).toString();
            save(new Episode(id, rule.id(), i < raised ? end : null, end, end, expires, sighting.keys()));
            if (i < raised) {
                int told = i == raised - 1 ? leftOut : 0;
                alerts.add(new Alert(
                        id, rule.name(), now, finding.comparison(), sighting.story(), told, rule.destinations()));
            }
        }
        if (keys > KEYS_PER_RULE) {
            makeRoom();
        }
        return alerts;
    }

    /** The new stories that raised no alert since this ledger was opened. */
    public long leftOut() {
        return leftOutInAll;
    }

    /** Forgets the episodes whose time is up, and returns whether any remain. */
    public boolean expire(long now) {
        episodes.values().stream()
                .filter(episode -> episode.expires() <= now)
                .toList()
                .forEach(this::forget);
        return !episodes.isEmpty();
    }

    private Collection<Episode> continuedBy(Sighting sighting, Rule rule, long end) {
        // A story that shows in two windows in a row was never absent, however short the cooldown.
        long reach = Math.max(rule.cooldown(), rule.every());
        Map<String, Episode> continued = new LinkedHashMap<>();
        for (Long key : sighting.keys()) {
            for (Episode episode : episodesByKey.getOrDefault(key, List.of())) {
                if (episode.first() - reach <= end && end <= episode.last() + reach) {
                    continued.put(episode.id(), episode);
                }
            }
        }
        return continued.values();
    }

    private int allowance(Rule rule, long end, int fresh) {
        int limit = rule.query().limit();
        int spent = around(alertsByTime, rule, end);
        if (spent < limit) {
            return limit - spent;
        }
        int beyond = spent + around(leftOutByTime, rule, end) - limit;
        boolean doubled = Integer.highestOneBit(beyond + fresh) > Integer.highestOneBit(beyond);
        return doubled || !alertsByTime.containsKey(end) ? 1 : 0;
    }

    private static int around(NavigableMap<Long, Integer> byTime, Rule rule, long end) {
        long window = rule.query().window();
        return byTime.subMap(end - window, false, end + window, false).values().stream()
                .mapToInt(Integer::intValue)
                .sum();
    }

    private void extend(Episode episode, Sighting sighting, long end, long expires) {
        Set<Long> all = new LinkedHashSet<>(episode.keys());
        if (all.addAll(sighting.keys()) || end < episode.first() || end > episode.last()) {
            save(new Episode(
                    episode.id(),
                    episode.ruleId(),
                    episode.alerted(),
                    Math.min(episode.first(), end),
                    Math.max(episode.last(), end),
                    expires,
                    all.stream()
                            .skip(Math.max(0, all.size() - KEYS_PER_EPISODE))
                            .toList()));
        }
    }

    /** A forgotten story alerts again, so episodes are trimmed before any goes. The least recently changed are first. */
    private void makeRoom() {
        for (Episode episode : List.copyOf(episodes.values())) {
            if (keys > KEYS_PER_RULE && episode.keys().size() > KEYS_WHEN_TRIMMED) {
                Episode trimmed = episode.withKeys(List.copyOf(episode.keys().subList(0, KEYS_WHEN_TRIMMED)));
                // Adding over the old entry keeps its place in the order.
                unindex(episode);
                add(trimmed);
                journal.write(trimmed.id(), trimmed);
            }
        }
        while (keys > KEYS_PER_RULE) {
            forget(episodes.values().iterator().next());
        }
    }

    private void save(Episode episode) {
        remove(episode.id());
        add(episode);
        journal.write(episode.id(), episode);
    }

    private void forget(Episode episode) {
        remove(episode.id());
        journal.write(episode.id(), null);
    }

    private void add(Episode episode) {
        episodes.put(episode.id(), episode);
        episode.keys()
                .forEach(key -> episodesByKey
                        .computeIfAbsent(key, first -> new ArrayList<>(1))
                        .add(episode));
        tally(episode, 1);
    }

    private void remove(String id) {
        Episode episode = episodes.remove(id);
        if (episode != null) {
            unindex(episode);
        }
    }

    private void unindex(Episode episode) {
        episode.keys()
                .forEach(key -> episodesByKey.computeIfPresent(key, (same, holders) -> {
                    holders.removeIf(holder -> holder.id().equals(episode.id()));
                    return holders.isEmpty() ? null : holders;
                }));
        tally(episode, -1);
    }

    private void tally(Episode episode, int sign) {
        keys += (long) sign * episode.keys().size();
        Long alerted = episode.alerted();
        (alerted != null ? alertsByTime : leftOutByTime)
                .merge(
                        alerted != null ? alerted : episode.first(),
                        sign,
                        (count, change) -> count + change == 0 ? null : count + change);
    }
}
