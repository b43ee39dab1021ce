package dev.cooccur.mining.alerts.watch;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Extent;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.alerts.RuleEvent.Observation;
import dev.cooccur.mining.alerts.ledger.Ledger;
import dev.cooccur.mining.stories.DetectedStory;
import dev.cooccur.mining.stories.StoryScan;
import dev.cooccur.mining.stories.StorySummary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a rule would have raised in a range, had it started with no memory. A rule of pairs sees each window once, when
 * it is complete. The alerts of other kinds describe their incidents as they stood at the end of the range.
 *
 * @param windows how many were evaluated; a detector's range counts as one
 * @param alerts newest first, each raised at its own document time
 * @param ongoing the ids of those that had not ended by the end of the range
 */
public record Backtest(long windows, List<Alert> alerts, Set<String> ongoing) {
    private static final Backtest EMPTY = new Backtest(0, List.of(), Set.of());

    /** Evaluates the windows that end after the range's start and no later than its end. */
    public static Backtest ofPairs(Instances instances, PairsRule rule, Window range, long now) {
        OptionalLong oldest = Extent.oldestTime(instances);
        OptionalLong newest = Extent.newestTime(instances);
        if (oldest.isEmpty() || newest.isEmpty()) {
            return EMPTY;
        }
        long first = rule.windowAfter(Math.max(range.from(), oldest.getAsLong()));
        long last = range.to() > newest.getAsLong()
                ? rule.windowAfter(newest.getAsLong())
                : rule.windowAfter(range.to()) - 1;
        Replay replay = new Replay();
        for (long window = first; window <= last; window++) {
            instances.deadline().check();
            long end = window * rule.every();
            for (Finding finding : Finding.of(instances, rule, end)) {
                replay.alerts.addAll(replay.ledger.judge(finding, end));
            }
        }
        return replay.finish(Math.max(0, last - first + 1), Math.min(range.to(), now));
    }

    /** Finds the rises that are detected in the range, whose ends count in whole minutes. */
    public static Backtest ofVolume(Instances instances, DetectorRule rule, Window range, long now) {
        OptionalLong oldest = Extent.oldestTime(instances);
        OptionalLong newest = Extent.newestTime(instances);
        if (oldest.isEmpty() || newest.isEmpty() || !range.overlaps(oldest.getAsLong(), newest.getAsLong())) {
            return EMPTY;
        }
        Window span =
                new Window(Math.max(range.from(), oldest.getAsLong()), Math.min(range.to(), newest.getAsLong() + 1));
        VolumeDetector detector = new VolumeDetector(rule, span.from());
        List<DetectedStory> rises =
                detector.detect(instances, span, Deadline.NONE).orElseThrow();
        return replay(rule, detector.describe(instances, detectedIn(range, rises)), Math.min(range.to(), now));
    }

    /** Lists the stories that are detected in the range, from a scan for the rule's query that has read that range. */
    public static Backtest ofStories(Instances instances, DetectorRule rule, StoryScan scan, Window range, long now) {
        List<StorySummary> stories = scan.summaries(instances, detectedIn(range, scan.stories(range)));
        return replay(rule, StoriesDetector.incidents(stories), Math.min(range.to(), now));
    }

    private static List<DetectedStory> detectedIn(Window range, List<DetectedStory> found) {
        return found.stream()
                .filter(story -> story.detected() > range.from())
                .sorted(Incidents.ORDER)
                .toList();
    }

    private static Backtest replay(DetectorRule rule, List<Incident> incidents, long end) {
        Set<String> ids = incidents.stream().map(Incident::id).collect(Collectors.toSet());
        Replay replay = new Replay();
        for (Incident incident : incidents) {
            replay.ledger
                    .judge(new Observation(rule, incident, List.of(), ids), incident.detected())
                    .ifPresent(replay.alerts::add);
        }
        replay.alerts.sort(Comparator.comparingLong(Alert::raised));
        return replay.finish(1, end);
    }

    /** A ledger of its own, and the alerts that it has raised, oldest first. */
    private static final class Replay {
        final List<Alert> alerts = new ArrayList<>();
        final Set<String> ongoing = new HashSet<>();
        final Ledger ledger = new Ledger(List.of(), (id, episode) -> {
            if (episode != null && episode.standing().ongoing()) {
                ongoing.add(id);
            } else {
                ongoing.remove(id);
            }
        });

        Backtest finish(long windows, long end) {
            ledger.advanceTo(end);
            Collections.reverse(alerts);
            return new Backtest(windows, List.copyOf(alerts), Set.copyOf(ongoing));
        }
    }
}
