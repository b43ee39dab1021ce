package dev.cooccur.mining.alerts.watch;

import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.RuleEvent.Observation;
import dev.cooccur.mining.alerts.watch.EarlyHitsStep.EarlyHits;
import dev.cooccur.mining.stories.DetectedStory;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns what a detector has found into observations for the ledger. */
final class Incidents {
    /** The order in which incidents meet a storm's limit: hour by hour, and within an hour the strongest first. */
    static final Comparator<DetectedStory> ORDER = Comparator.comparingLong((DetectedStory story) ->
                    Math.floorDiv(story.detected(), Duration.ofHours(1).toMillis()))
            .thenComparing(Comparator.comparingDouble(DetectedStory::score).reversed());

    /** Enough of an incident's first documents to know it again when its terms have changed. */
    private static final int KEYS = 16;

    /** Keeps an observation within a record. */
    private static final int MOST_NEIGHBOURS = 2_000;

    private Incidents() {}

    /**
     * Describes those of the chosen incidents that a document helped to detect which arrived after the rule was made.
     * The others belong to the history that a new rule leaves alone.
     */
    static List<Observation> observe(
            Instances instances,
            DetectorRule rule,
            Detector detector,
            List<DetectedStory> chosen,
            List<DetectedStory> all) {
        List<Selection> deciding = chosen.stream()
                .map(story -> new Selection(story.q(), new Window(story.first(), story.detected())))
                .toList();
        List<EarlyHits> hits = new EarlyHitsStep(deciding, rule.start(), KEYS).merged(instances);
        int[] fresh = IntStream.range(0, chosen.size())
                .filter(place -> hits.get(place).after() > 0)
                .toArray();
        List<Incident> incidents = fresh.length == 0
                ? List.of()
                : detector.describe(
                        instances, Arrays.stream(fresh).mapToObj(chosen::get).toList());
        return IntStream.range(0, fresh.length)
                .mapToObj(place -> new Observation(
                        rule,
                        incidents.get(place),
                        hits.get(fresh[place]).oldest().stream()
                                .map(EarlyHitsStep.Hit::key)
                                .toList(),
                        neighbours(incidents.get(place), all)))
                .toList();
    }

    private static Set<String> neighbours(Incident incident, List<DetectedStory> all) {
        return all.stream()
                .filter(other -> other.first() < incident.ends() && incident.first() < other.ends())
                .map(DetectedStory::id)
                .limit(MOST_NEIGHBOURS)
                .collect(Collectors.toUnmodifiableSet());
    }
}
