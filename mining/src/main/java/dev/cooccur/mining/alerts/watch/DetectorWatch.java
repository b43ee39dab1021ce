package dev.cooccur.mining.alerts.watch;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.QueryTimeoutException;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.RuleEvent;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.alerts.watch.ArrivalsStep.Arrivals;
import dev.cooccur.mining.stories.DetectedStory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the index for a {@link DetectorRule}. The minutes in which documents have arrived are due until the rule's
 * detector has looked at them, and every incident there that is new or has changed has been reported.
 *
 * <p>One detector stays with the present. Documents from before its start get a second one for as long as it takes, so
 * that a backlog of the past does not hold up the present. Neither is stored: both read what they need from the index.
 */
final class DetectorWatch implements Watch {
    private static final long MINUTE = Duration.ofMinutes(1).toMillis();

    /** An incident that only grows is described again no more often than this. */
    private static final long REFRESH_MILLIS = 5_000;

    private static final int INCIDENTS_PER_LOOK = 32;

    /** Reading on through a gap this many times a detector's reach costs less than reading a history for a new one. */
    private static final int CLUSTER_REACHES = 8;

    /** Forgetting that an incident was reported costs only a repeated observation. */
    private static final int MOST_REPORTED = 10_000;

    private final DetectorRule rule;
    private final Set<String> muted;
    private final Detectors detectors;
    private final Runs due = new Runs();
    private final Runs waiting = new Runs();
    private Map<String, DetectedStory> reported = Map.of();
    private List<Long> cursors;
    private Checkpoint checkpoint;
    private StreamTime time = StreamTime.UNKNOWN;
    private Rest rest = Rest.NONE;
    private long refreshAt = Long.MIN_VALUE;

    /** Shared by a watch and those that follow it. Detectors only cache the index, so a lost turn leaves them valid. */
    private static final class Detectors {
        @Nullable
        Detector present;

        @Nullable
        Detector late;

        long analysis;

        Stream<Detector> all() {
            return Stream.of(present, late).filter(Objects::nonNull);
        }
    }

    DetectorWatch(DetectorRule rule, Checkpoint from, Set<String> muted) {
        this.rule = rule;
        this.muted = muted;
        this.detectors = new Detectors();
        this.cursors = from.cursors();
        this.checkpoint = from;
        Runs.forEach(from.waiting(), (first, last) -> waiting.add(minuteOf(first), minuteOf(last)));
    }

    private DetectorWatch(DetectorWatch previous) {
        rule = previous.rule;
        muted = previous.muted;
        detectors = previous.detectors;
        previous.due.forEach(due::add);
        previous.waiting.forEach(waiting::add);
        reported = previous.reported;
        cursors = previous.cursors;
        checkpoint = previous.checkpoint;
        time = previous.time;
        rest = previous.rest;
        refreshAt = previous.refreshAt;
    }

    @Override
    public DetectorRule rule() {
        return rule;
    }

    @Override
    public Checkpoint checkpoint() {
        return checkpoint;
    }

    @Override
    public long bytes() {
        return detectors.all().mapToLong(Detector::bytes).sum();
    }

    @Override
    public Turn turn(Instances instances, long now, Duration allowance) {
        return now < rest.until() ? Turn.idle(this) : new DetectorWatch(this).work(instances, now, allowance);
    }

    private Turn work(Instances instances, long now, Duration allowance) {
        long began = System.nanoTime();
        takeArrivals(instances, now);
        List<RuleEvent> events = new ArrayList<>();
        int looks = due.isEmpty() ? 0 : 1;
        boolean current = due.isEmpty();
        try {
            if (!due.isEmpty()) {
                Deadline pause = Deadline.after(allowance);
                long end = Math.max(Math.min(time.newest(), now), due.last() * MINUTE) + 1;
                long firstPresent = firstMinuteOf(present(instances, end));
                current = due.last() < firstPresent || lookAtPresent(instances, firstPresent, end, now, pause, events);
                if (!due.isEmpty() && due.first() < firstPresent) {
                    lookAtLate(instances, firstPresent, end, pause, events);
                }
                checkpoint = checkpoint.withError(null);
                rest = Rest.NONE;
            }
        } catch (InvalidQueryException | QueryTimeoutException failure) {
            checkpoint = checkpoint.withError("cannot be evaluated, and will be tried again: " + failure.getMessage());
            rest = rest.afterFailureAt(
                    now + Duration.ofNanos(System.nanoTime() - began).toMillis());
        }
        if (due.isEmpty()) {
            checkpoint = checkpoint.movedTo(cursors, waiting.bounds(MINUTE));
        }
        return new Turn(this, events, looks, 0, current ? OptionalLong.of(time.at(now)) : OptionalLong.empty());
    }

    private void takeArrivals(Instances instances, long now) {
        List<Arrivals> arrivals = instances.ask(new ArrivalsStep(cursors, MINUTE));
        cursors = ArrivalsStep.cursors(arrivals);
        time = time.after(arrivals, now);
        long analysis = arrivals.get(0).analysis();
        checkpoint = checkpoint.under(analysis);
        if (detectors.analysis != analysis) {
            detectors.present = null;
            detectors.late = null;
            detectors.analysis = analysis;
        }
        long reached = minuteOf(Math.min(time.newest(), now));
        if (detectors.present == null && time.hasDocuments()) {
            // Reads the history now, so that the next document does not have to wait for that.
            due.add(reached, reached);
        }
        for (Arrivals instance : arrivals) {
            Runs.forEach(instance.runs(), (first, last) -> {
                waiting.add(first, last);
                detectors.all().forEach(detector -> detector.arrived(new Window(first * MINUTE, (last + 1) * MINUTE)));
                // The newest documents may have come first, and found no history to be compared with.
                due.add(reached, reached);
            });
        }
        waiting.moveUpTo(minuteOf(now), due);
        if (time.newest() > now && !due.isEmpty() && due.last() == minuteOf(now)) {
            // Documents that are seconds ahead of the clock have not been read yet.
            waiting.add(due.last(), due.last());
        }
    }

    private Detector present(Instances instances, long end) {
        if (detectors.present == null) {
            detectors.present = rule.kind() == RuleKind.VOLUME
                    ? new VolumeDetector(rule, end - Detector.LONGEST_REACH)
                    : new StoriesDetector(instances, rule.storyQuery(muted), end, true);
        }
        return detectors.present;
    }

    /** Returns whether everything that the detector has found is reported. */
    private boolean lookAtPresent(
            Instances instances, long firstPresent, long end, long now, Deadline pause, List<RuleEvent> events) {
        Detector present = present(instances, end);
        boolean refresh = now >= refreshAt;
        refreshAt = refresh ? now + REFRESH_MILLIS : refreshAt;
        long first = due.nextAround(firstPresent);
        boolean complete = look(instances, present, new Window(first * MINUTE, end), refresh, pause, events);
        // Minutes that the detector has just given up on stay due, for the one that reads late documents.
        long covered = Math.max(first, firstMinuteOf(present));
        if (complete && !present.hasPostponed() && covered <= due.last()) {
            due.remove(covered, due.last());
        }
        return complete;
    }

    /** Looks at the earliest due minutes that lie close together. */
    private void lookAtLate(Instances instances, long firstPresent, long end, Deadline pause, List<RuleEvent> events) {
        long from = due.first() * MINUTE;
        Detector late = detectors.late;
        if (late == null || late.from() != from) {
            late = rule.kind() == RuleKind.VOLUME
                    ? new VolumeDetector(rule, from)
                    : new StoriesDetector(instances, rule.storyQuery(muted), from, false);
            detectors.late = late;
        }
        long last = Math.min(due.endOfCluster(CLUSTER_REACHES * late.reach() / MINUTE), firstPresent - 1);
        Window range = new Window(from, Math.min(end, (last + 1) * MINUTE + late.reach()));
        if (look(instances, late, range, true, pause, events)) {
            due.remove(due.first(), last);
            detectors.late = null;
        }
    }

    /** Adds observations of what is new in a range and, if asked, of what has changed. True if none is left to report. */
    private boolean look(
            Instances instances, Detector by, Window range, boolean refresh, Deadline pause, List<RuleEvent> events) {
        Optional<List<DetectedStory>> found =
                by.detect(instances, new Window(range.from() - by.reach(), range.to()), pause);
        if (found.isEmpty()) {
            return false;
        }
        List<DetectedStory> changed = found.get().stream()
                .filter(story -> !story.equals(reported.get(story.id())))
                .sorted(Comparator.comparing((DetectedStory story) -> reported.containsKey(story.id()))
                        .thenComparing(Incidents.ORDER))
                .toList();
        List<DetectedStory> chosen = changed.stream()
                .filter(story -> refresh || !reported.containsKey(story.id()))
                .limit(INCIDENTS_PER_LOOK)
                .toList();
        events.addAll(Incidents.observe(instances, rule, by, chosen, found.get()));
        noteReported(chosen, found.get());
        return chosen.size() == changed.size();
    }

    private void noteReported(List<DetectedStory> chosen, List<DetectedStory> found) {
        if (!chosen.isEmpty()) {
            reported = new HashMap<>(reported);
            chosen.forEach(story -> reported.put(story.id(), story));
            if (reported.size() > MOST_REPORTED + found.size()) {
                reported.keySet()
                        .retainAll(found.stream().map(DetectedStory::id).collect(Collectors.toSet()));
            }
        }
    }

    /** The first minute whose arrivals a detector wholly covers. */
    private static long firstMinuteOf(Detector detector) {
        return minuteOf(detector.from() - 1) + 1;
    }

    private static long minuteOf(long time) {
        return Math.floorDiv(time, MINUTE);
    }
}
