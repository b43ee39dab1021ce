package dev.cooccur.benchmarks.stories;

import dev.cooccur.index.Document;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Scores findings against documents that are labelled with their events. A finding is about its commonest label. */
final class LabelledEvents {
    /** An event is worth finding if it begins after the first day and has this many documents within some hour. */
    private static final int DOCUMENTS_IN_AN_HOUR = 10;

    private static final long HOUR = Duration.ofHours(1).toMillis();

    private final Map<String, String> labels = new HashMap<>();
    private final Map<String, List<Long>> times = new HashMap<>();
    private final long start;

    /** When something was found, and the ids of its documents. */
    record Found(long detected, List<String> documents) {}

    /**
     * The figures for a period.
     *
     * @param recall the share of the events worth finding, of those that begin in it, that were ever found
     * @param repeats the share of its findings that are about an event that had been found before
     * @param purity the mean share of a finding's documents that have its label
     * @param delay the median number of an event's documents that came before it was found
     */
    record Scores(int findings, double recall, double repeats, double purity, long delay) {}

    /** The corpus must be in order of time. A document without the field belongs to no event. */
    LabelledEvents(List<Document> corpus, String field) {
        for (Document document : corpus) {
            for (String label : document.fields().getOrDefault(field, List.of())) {
                labels.put(document.id(), label);
                times.computeIfAbsent(label, first -> new ArrayList<>()).add(document.time());
            }
        }
        if (labels.isEmpty()) {
            throw new IllegalArgumentException("no document has the field '" + field + "'");
        }
        start = corpus.get(0).time();
    }

    /** The findings must be in order of detection. Only the period from {@code from} on is scored. */
    Scores score(List<Found> findings, long from) {
        Map<String, Long> detected = new HashMap<>();
        int count = 0;
        int repeats = 0;
        double purity = 0;
        for (Found found : findings) {
            Map<String, Long> votes = found.documents().stream()
                    .collect(Collectors.groupingBy(
                            id -> labels.getOrDefault(id, ""), TreeMap::new, Collectors.counting()));
            Map.Entry<String, Long> winner = Collections.max(votes.entrySet(), Map.Entry.comparingByValue());
            boolean repeat =
                    !winner.getKey().isEmpty() && detected.putIfAbsent(winner.getKey(), found.detected()) != null;
            if (found.detected() >= from) {
                count++;
                repeats += repeat ? 1 : 0;
                purity += winner.getValue() / (double) found.documents().size();
            }
        }
        Set<String> wanted = worthFinding(Math.max(from, start + 24 * HOUR));
        long[] delays = wanted.stream()
                .filter(detected::containsKey)
                .mapToLong(event -> documentsBefore(event, detected.getOrDefault(event, 0L)))
                .sorted()
                .toArray();
        return new Scores(
                count,
                delays.length / (double) wanted.size(),
                repeats / (double) count,
                purity / count,
                delays.length == 0 ? 0 : delays[delays.length / 2]);
    }

    private long documentsBefore(String event, long time) {
        return times.getOrDefault(event, List.of()).stream()
                .filter(own -> own < time)
                .count();
    }

    private Set<String> worthFinding(long after) {
        return times.entrySet().stream()
                .filter(event -> event.getValue().get(0) > after && hasBusyHour(event.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private static boolean hasBusyHour(List<Long> times) {
        return IntStream.range(DOCUMENTS_IN_AN_HOUR - 1, times.size())
                .anyMatch(last -> times.get(last) - times.get(last - DOCUMENTS_IN_AN_HOUR + 1) <= HOUR);
    }
}
