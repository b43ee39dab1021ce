package dev.cooccur.mining.alerts.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.PairsAlert;
import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.EmergingQuery;
import dev.cooccur.mining.emerging.Story;
import dev.cooccur.mining.emerging.Thresholds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The bounds on a rule's alerts and on its memory. */
class LedgerTest {
    private static final long WINDOW = 1_200;
    private static final long EVERY = 100;
    private static final long END = 10_000;
    private static final Story STORY =
            new Story(List.of("a", "b"), 1, List.of(new Story.Pair("a", "b", 9, 0, 40)), List.of());

    private final Map<String, Episode> store = new HashMap<>();

    @Test
    void storiesThatBreakOneByOneAreBoundedAndCounted() {
        List<PairsAlert> alerts = new ArrayList<>();
        for (int stories = 1; stories <= 300; stories++) {
            alerts.addAll(reopen().judge(finding(10, END, 0, stories, 1), 0));
        }

        assertThat(alerts).hasSize(19);
        assertThat(alerts.subList(10, 19)).map(PairsAlert::leftOut).containsExactly(0, 0, 1, 4, 11, 26, 57, 120, 247);
        assertThat(reopen().judge(finding(10, END + EVERY, 0, 301, 1), 0))
                .as("a new story in the next window")
                .map(PairsAlert::leftOut)
                .containsExactly(281);
        assertThat(reopen().judge(finding(10, END + EVERY + WINDOW, 400, 405, 1), 0))
                .as("new stories a window's length later")
                .map(PairsAlert::leftOut)
                .containsExactly(0, 0, 0, 0, 0);
    }

    @Test
    void aStoryThatIsLeftOutIsCountedOnce() {
        Ledger ledger = reopen();

        ledger.judge(finding(10, END, 0, 30, 1), 0);
        ledger.judge(finding(10, END, 0, 31, 1), 0);

        assertThat(ledger.leftOut()).isEqualTo(21);
    }

    @Test
    void storiesWithMorePairsThanARuleKeepsDoNotAlertAgain() {
        Finding large = finding(1_000, END, 0, 250, 1_000);
        assertThat(reopen().judge(large, 0)).hasSize(250);

        assertThat(reopen().judge(large, 0)).isEmpty();
        assertThat(store.values().stream()
                        .mapToInt(episode -> episode.keys().size())
                        .sum())
                .isLessThanOrEqualTo(200_000);
    }

    private Ledger reopen() {
        return new Ledger(store.values(), (id, episode) -> store.compute(id, (same, old) -> episode));
    }

    /** The stories numbered {@code [from, to)}, each with pairs of its own. */
    private static Finding finding(int limit, long end, int from, int to, int pairs) {
        EmergingQuery query = new EmergingQuery(WINDOW, 7 * WINDOW, null, null, Thresholds.DEFAULT, limit, 20);
        return new Finding(
                new PairsRule("r", "id", query, EVERY, WINDOW, List.of(), List.of()),
                new Comparison(end - WINDOW, end, 100, 700),
                LongStream.range(from, to)
                        .mapToObj(story -> new Finding.Sighting(
                                LongStream.range(story * pairs, (story + 1) * pairs)
                                        .boxed()
                                        .toList(),
                                STORY))
                        .toList());
    }
}
