package dev.cooccur.mining.alerts.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertUpdate;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.IncidentAlert;
import dev.cooccur.mining.alerts.RuleEvent.Observation;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.stories.Sensitivity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Which incidents alert, and when they end. The ledger is read anew from its store for every step, as after a crash. */
class IncidentLedgerTest {
    private static final long HOUR = 3_600_000;
    private static final DetectorRule RULE =
            new DetectorRule("r", "id", RuleKind.STORIES, null, Sensitivity.NORMAL, false, List.of(), List.of());

    private final Map<String, Episode> store = new HashMap<>();
    private final List<AlertUpdate> updates = new ArrayList<>();
    private final List<String> ends = new ArrayList<>();

    @Test
    void aGrowingStoryAlertsOnceAndEndsOnce() {
        IncidentAlert alert = see("a", "login timeout", 0, HOUR, 1).orElseThrow();
        assertThat(see("a", "login timeout", 0, 2 * HOUR, 1)).isEmpty();
        assertThat(see("a", "login timeout", 0, 2 * HOUR, 1)).isEmpty();
        assertThat(updates).map(update -> update.current().incident().last()).containsExactly(2 * HOUR);

        ledger().advanceTo(3 * HOUR - 1);
        assertThat(ends).isEmpty();
        ledger().advanceTo(9 * HOUR);
        see("a", "login timeout", 0, 4 * HOUR, 1);
        ledger().advanceTo(9 * HOUR);

        assertThat(ends).containsExactly(alert.id());
        assertThat(ledger().nextEnd()).isEmpty();
    }

    @Test
    void aStoryThatGoesOnAfterItsEndIsOngoingAgainWithoutAnAlert() {
        see("a", "login timeout", 0, HOUR, 1);
        ledger().advanceTo(2 * HOUR);

        assertThat(see("a", "login timeout", 0, 2 * HOUR, 1)).isEmpty();
        assertThat(updates).map(AlertUpdate::state).containsExactly(AlertState.ENDED, AlertState.ONGOING);
    }

    @Test
    void aStoryIsKnownUnderAnotherIdByItsDocumentsOrByItsTerms() {
        see("a", "crashes uploading", 0, HOUR, 1);

        assertThat(see("stemmed", "crash upload", 0, HOUR, 1)).isEmpty();
        assertThat(see("earlier", "crash upload photo", -HOUR, HOUR, 2)).isEmpty();
        assertThat(see("other", "battery smoke", 0, HOUR, 3)).isPresent();
        assertThat(see("next month", "crash upload", 720 * HOUR, 721 * HOUR, 4)).isPresent();
    }

    @Test
    void storiesThatTheDetectorKeepsApartBothAlert() {
        see("a", "china quake", 0, HOUR, 1);

        assertThat(see("b", "china quake aid", 0, HOUR, 1, "a")).isPresent();
    }

    @Test
    void aDismissedStoryStaysSilentWhenItReturnsUntilItIsReopened() {
        String id = see("a", "login timeout", 0, HOUR, 1).orElseThrow().id();
        ledger().setDismissed(id, true, 0);

        assertThat(see("b", "timeout login again", 720 * HOUR, 721 * HOUR, 2)).isEmpty();
        assertThat(see("c", "login password reset", 720 * HOUR, 721 * HOUR, 3)).isPresent();
        ledger().setDismissed(id, false, 0);
        assertThat(see("b", "timeout login again", 720 * HOUR, 722 * HOUR, 2, "c"))
                .isPresent();
    }

    @Test
    void aStormIsBoundedAndCounted() {
        List<IncidentAlert> alerts = new ArrayList<>();
        for (int story = 0; story < 300; story++) {
            see("s" + story, "x" + story, 0, HOUR, story).ifPresent(alerts::add);
        }

        assertThat(alerts).hasSize(29);
        assertThat(alerts.get(28).leftOut()).isEqualTo(247);
        assertThat(see("s299", "x299", 0, 2 * HOUR, 299))
                .as("one that was left out")
                .isEmpty();
        assertThat(see("later", "y", 2 * HOUR, 3 * HOUR, 300)).isPresent();
        ledger().advanceTo(Long.MAX_VALUE);
        assertThat(ends).as("only those that alerted").hasSize(30);
    }

    @Test
    void pastItsBudgetALedgerEndsTheOldestAndKeepsTheDismissed() {
        Ledger ledger = ledger();
        List<String> ids = new ArrayList<>();
        for (int story = 0; story < 5_010; story++) {
            Observation observation = observation("s" + story, "x", 9 * HOUR * story, 9 * HOUR * story, story);
            ids.add(ledger.judge(observation, 0).orElseThrow().id());
            if (story == 0) {
                ledger.judge(observation("s0", "dull", 0, 0, 0), 0);
                ledger.setDismissed(ids.get(0), true, 0);
            }
        }

        assertThat(store).hasSize(5_000).containsKey(ids.get(0));
        assertThat(ends).isEqualTo(ids.subList(1, 11));
    }

    private Optional<IncidentAlert> see(
            String id, String terms, long first, long last, int documents, String... neighbours) {
        return ledger().judge(observation(id, terms, first, last, documents, neighbours), 0);
    }

    /** {@code documents} numbers a set of first documents. The story ends an hour after its last. */
    private static Observation observation(
            String id, String terms, long first, long last, int documents, String... neighbours) {
        Incident incident = new Incident(
                RuleKind.STORIES,
                id,
                terms,
                List.of(terms.split(" ")),
                first,
                first + 1,
                last,
                last + HOUR,
                terms,
                16,
                1,
                50,
                16L,
                List.of());
        List<Long> keys =
                LongStream.range(16L * documents, 16L * documents + 16).boxed().toList();
        return new Observation(RULE, incident, keys, Set.of(neighbours));
    }

    private Ledger ledger() {
        return new Ledger(store.values(), new Ledger.Journal() {
            @Override
            public void write(String id, @Nullable Episode episode) {
                store.compute(id, (same, old) -> episode);
            }

            @Override
            public void announce(AlertUpdate update, boolean justEnded) {
                updates.add(update);
                if (justEnded) {
                    ends.add(update.id());
                }
            }
        });
    }
}
