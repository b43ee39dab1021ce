package dev.cooccur.benchmarks.stories;

import dev.cooccur.index.Document;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Matches findings with a chronicle that others kept. A finding matches an entry of its day, or of the two days before,
 * that has two of its first six terms. Words are compared by their first five letters.
 */
final class RecordedEvents {
    /** Matching with the entries of this many days later shows how many matches are chance. */
    static final int CHANCE_SHIFT_DAYS = 45;

    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");

    private final Map<Long, List<Set<String>>> entriesByDay = new HashMap<>();

    RecordedEvents(List<Document> chronicle) {
        for (Document entry : chronicle) {
            entriesByDay
                    .computeIfAbsent(Math.floorDiv(entry.time(), DAY), day -> new ArrayList<>())
                    .add(stems(String.valueOf(entry.text())));
        }
    }

    long matches(List<Detection> findings, int shiftDays) {
        return findings.stream().filter(finding -> matches(finding, shiftDays)).count();
    }

    private boolean matches(Detection finding, int shiftDays) {
        Set<String> own = stems(finding.terms().stream().limit(6).collect(Collectors.joining(" ")));
        long day = Math.floorDiv(finding.detected(), DAY) + shiftDays;
        return LongStream.rangeClosed(day - 2, day)
                .mapToObj(near -> entriesByDay.getOrDefault(near, List.of()))
                .flatMap(List::stream)
                .anyMatch(entry -> own.stream().filter(entry::contains).count() >= 2);
    }

    private static Set<String> stems(String text) {
        return WORD.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .map(word -> word.substring(0, Math.min(5, word.length())))
                .collect(Collectors.toSet());
    }
}
