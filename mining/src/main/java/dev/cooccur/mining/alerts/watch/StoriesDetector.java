package dev.cooccur.mining.alerts.watch;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.documents.DocumentSearch;
import dev.cooccur.mining.stories.DetectedStory;
import dev.cooccur.mining.stories.StoryQuery;
import dev.cooccur.mining.stories.StoryScan;
import dev.cooccur.mining.stories.StorySummaries;
import dev.cooccur.mining.stories.StorySummary;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The detector of {@code /v1/stories}, at work for a rule. */
final class StoriesDetector implements Detector {
    /** Every document within reach has to be read, so on a busy stream the reach is as short as this makes it. */
    private static final int DOCUMENTS_WITHIN_REACH = 200_000;

    private static final long SHORTEST_REACH = Duration.ofMinutes(1).toMillis();

    private final StoryScan scan;
    private final long reach;

    /** A detector for the arrivals from a time on or, if it is {@code live}, from as far before that as it reaches. */
    StoriesDetector(Instances instances, StoryQuery query, long time, boolean live) {
        long span = LONGEST_REACH;
        while (span > 2 * SHORTEST_REACH && hits(instances, query, time - span, time + span) > DOCUMENTS_WITHIN_REACH) {
            span /= 2;
        }
        reach = span;
        scan = live ? StoryScan.live(query, time - 2 * reach) : new StoryScan(query, time - reach);
    }

    @Override
    public long reach() {
        return reach;
    }

    @Override
    public long from() {
        return scan.from() + reach;
    }

    @Override
    public boolean hasPostponed() {
        return scan.hasPostponed();
    }

    @Override
    public void arrived(Window times) {
        // A scan notices new and late documents by itself.
    }

    @Override
    public Optional<List<DetectedStory>> detect(Instances instances, Window range, Deadline pause) {
        return scan.advance(instances, range.to(), pause) ? Optional.of(scan.stories(range)) : Optional.empty();
    }

    @Override
    public List<Incident> describe(Instances instances, List<DetectedStory> detected) {
        return incidents(StorySummaries.of(instances, detected));
    }

    @Override
    public long bytes() {
        return scan.bytes();
    }

    private static long hits(Instances instances, StoryQuery query, long from, long to) {
        return DocumentSearch.run(instances, new Selection(query.q(), new Window(from, to)), 0)
                .hits();
    }

    static List<Incident> incidents(List<StorySummary> stories) {
        return stories.stream()
                .map(story -> new Incident(
                        RuleKind.STORIES,
                        story.id(),
                        story.title(),
                        story.terms(),
                        story.first(),
                        story.detected(),
                        story.last(),
                        story.ends(),
                        story.q(),
                        story.documents(),
                        story.expected(),
                        story.score(),
                        story.distinct(),
                        story.examples()))
                .toList();
    }
}
