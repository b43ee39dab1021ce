package dev.cooccur.benchmarks.stories;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.benchmarks.stories.LabelledEvents.Found;
import dev.cooccur.benchmarks.stories.LabelledEvents.Scores;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScoringTest {
    private static final long DAY = 86_400_000;

    @Test
    void findingsAreScoredByTheirCommonestLabel() {
        List<Document> corpus = new ArrayList<>(List.of(new Document("first", 0, "", List.of(), Map.of())));
        for (String event : List.of("a", "b")) {
            for (int i = 0; i < 10; i++) {
                corpus.add(new Document(
                        event + i, 2 * DAY + corpus.size(), "", List.of(), Map.of("event", List.of(event))));
            }
        }
        List<Found> findings =
                List.of(new Found(2 * DAY + 5, List.of("a0", "a1", "a2", "b0")), new Found(3 * DAY, List.of("a9")));

        assertThat(new LabelledEvents(corpus, "event").score(findings, 0)).isEqualTo(new Scores(2, 0.5, 0.5, 0.875, 4));
    }

    @Test
    void aMatchNeedsTwoWordsAndTheRightDays() {
        RecordedEvents recorded = new RecordedEvents(
                List.of(new Document("1", 10 * DAY, "Flooding closes the harbour.", List.of(), Map.of())));

        assertThat(recorded.matches(List.of(finding(12, "floods", "harbour")), 0))
                .isOne();
        assertThat(recorded.matches(List.of(finding(13, "floods", "harbour"), finding(10, "harbour", "fire")), 0))
                .isZero();
    }

    private static Detection finding(int day, String... terms) {
        return new Detection(day * DAY, "", List.of(terms), "", Window.ALL_TIME);
    }
}
