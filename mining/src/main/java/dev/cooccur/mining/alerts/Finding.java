package dev.cooccur.mining.alerts;

import dev.cooccur.mining.Instances;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Emerging;
import dev.cooccur.mining.emerging.EmergingAnswer;
import dev.cooccur.mining.emerging.Story;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Stories that a rule sees in one window, strongest first, whether it has seen them before or not. */
public record Finding(PairsRule rule, Comparison comparison, List<Sighting> sightings) implements RuleEvent {
    /** A story is known again by any of this many of its strongest pairs. It is also the most that a rule can list. */
    private static final int KEYS_PER_STORY = 1_000;

    /** Half of the largest record that Kafka takes by default. */
    private static final int MOST_BYTES = 512 << 10;

    // Upper bounds on the encoded size of the parts.
    private static final int BYTES_PER_CHAR = 3;
    private static final int BYTES_PER_KEY = 10;
    private static final int BYTES_PER_ITEM = 32;

    /** A story with the fingerprints of its pairs, also of those that it does not list. */
    public record Sighting(List<Long> keys, Story story) {}

    /** Evaluates one window. The result is empty if it has no stories, and split if they would not fit in a record. */
    public static List<Finding> of(Instances instances, PairsRule rule, long end) {
        // Stories that are going on must not hide a weaker new one, so the rule's limit applies only to alerts.
        EmergingAnswer answer =
                Emerging.run(instances, rule.query().withLimits(Integer.MAX_VALUE, KEYS_PER_STORY), end);
        List<List<Sighting>> parts = new ArrayList<>();
        long room = 0;
        for (Story story : answer.stories()) {
            Sighting sighting = sight(story, rule.query().maxPairs());
            if (bytes(sighting) > room) {
                parts.add(new ArrayList<>());
                room = MOST_BYTES;
            }
            parts.get(parts.size() - 1).add(sighting);
            room -= bytes(sighting);
        }
        return parts.stream()
                .map(part -> new Finding(rule, answer.comparison(), part))
                .toList();
    }

    private static Sighting sight(Story story, int maxPairs) {
        List<Long> keys = story.pairs().stream().map(Finding::fingerprint).toList();
        Sighting sighting = new Sighting(keys, story.shortened(maxPairs));
        while (bytes(sighting) > MOST_BYTES && sighting.story().pairs().size() > 1) {
            sighting =
                    new Sighting(keys, story.shortened(sighting.story().pairs().size() / 2));
        }
        return sighting;
    }

    private static long fingerprint(Story.Pair pair) {
        return Fingerprints.of(pair.a() + '\0' + pair.b());
    }

    private static long bytes(Sighting sighting) {
        Story story = sighting.story();
        Stream<String> items = Stream.of(
                        story.terms().stream(),
                        story.pairs().stream().map(pair -> pair.a() + pair.b()),
                        story.examples().stream().map(example -> example.id() + example.text()))
                .flatMap(Function.identity());
        return (long) BYTES_PER_KEY * sighting.keys().size()
                + items.mapToLong(text -> BYTES_PER_ITEM + (long) BYTES_PER_CHAR * text.length())
                        .sum();
    }
}
