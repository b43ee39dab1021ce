package dev.cooccur.mining.alerts.watch;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.documents.DocumentSearch;
import dev.cooccur.mining.documents.SearchAnswer;
import dev.cooccur.mining.emerging.Story;
import dev.cooccur.mining.stories.DetectedStory;
import dev.cooccur.mining.stories.Titles;
import dev.cooccur.mining.volume.VolumeScan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The rises of a rule's hits, as incidents. */
final class VolumeDetector implements Detector {
    private static final int EXAMPLES = 3;

    /** Feeds repeat themselves, so more examples are read than shown. */
    private static final int EXAMPLES_READ = 8;

    private final DetectorRule rule;
    private final long from;
    private final VolumeScan scan;

    VolumeDetector(DetectorRule rule, long from) {
        this.rule = rule;
        this.from = from;
        this.scan = new VolumeScan(rule.q(), rule.sensitivity());
    }

    @Override
    public long reach() {
        return LONGEST_REACH;
    }

    @Override
    public long from() {
        return from;
    }

    @Override
    public boolean hasPostponed() {
        return false;
    }

    @Override
    public void arrived(Window times) {
        scan.arrived(times);
    }

    @Override
    public Optional<List<DetectedStory>> detect(Instances instances, Window range, Deadline pause) {
        return scan.rises(instances, range, pause)
                .map(rises -> rises.stream()
                        .map(rise -> new DetectedStory(
                                String.valueOf(rise.from()),
                                rise.from(),
                                rise.detected(),
                                rise.to() - 1,
                                rise.ends(),
                                rise.score(),
                                rise.expected(),
                                List.of(),
                                Objects.requireNonNullElse(rule.q(), "")))
                        .toList());
    }

    @Override
    public List<Incident> describe(Instances instances, List<DetectedStory> detected) {
        return detected.stream().map(rise -> describe(instances, rise)).toList();
    }

    @Override
    public long bytes() {
        return scan.bytes();
    }

    private Incident describe(Instances instances, DetectedStory rise) {
        String q = rule.q();
        SearchAnswer hits = DocumentSearch.run(
                instances, new Selection(q, new Window(rise.first(), rise.last() + 1)), EXAMPLES_READ);
        Map<String, Story.Example> byText = new LinkedHashMap<>();
        hits.results().stream().map(Story.Example::of).forEach(example -> byText.putIfAbsent(example.text(), example));
        return new Incident(
                RuleKind.VOLUME,
                rise.id(),
                Titles.choose(
                        List.of(q == null ? "Rise in all documents" : "Rise in documents that match " + q), List.of()),
                List.of(),
                rise.first(),
                rise.detected(),
                rise.last(),
                rise.ends(),
                q,
                hits.hits(),
                rise.expected(),
                rise.score(),
                null,
                byText.values().stream().limit(EXAMPLES).toList());
    }
}
