package dev.cooccur.mining.alerts.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.Language;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.SplitIndex;
import dev.cooccur.mining.alerts.AlertUpdate;
import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.IncidentAlert;
import dev.cooccur.mining.alerts.RuleEvent;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.alerts.ledger.Episode;
import dev.cooccur.mining.alerts.ledger.Ledger;
import dev.cooccur.mining.stories.Sensitivity;
import dev.cooccur.mining.stories.StoryScan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Rules of the kinds {@code stories} and {@code volume} over real shards, from arrivals to alerts and their ends. */
class DetectorWatchTest {
    private static final long MINUTE = 60_000;
    private static final long HOUR = 60 * MINUTE;
    private static final long DAY = 24 * HOUR;
    private static final long NOW = 1_700_000_000_000L;

    private final TestIndex index = new TestIndex(3);
    private final Random random = new Random(7);
    private final Map<String, Episode> store = new HashMap<>();
    private final List<IncidentAlert> alerts = new ArrayList<>();
    private final List<IncidentAlert> ended = new ArrayList<>();
    private DetectorRule rule;
    private Watch watch;
    private long now = NOW;
    private int ids;

    @BeforeEach
    void threeWeeksOfChatter() {
        chatter(NOW - 21 * DAY, NOW, 2_100);
    }

    @ParameterizedTest
    @EnumSource(names = {"STORIES", "VOLUME"})
    void aBurstAlertsOnceThroughRestartsAndEndsWhenTheStreamGoesQuiet(RuleKind kind) {
        make(kind);
        burst("login timeout", NOW - 10 * MINUTE, 20);
        settle();
        assertThat(alerts).hasSize(1);

        restart(Checkpoint.start(rule));
        burst("login timeout", NOW - MINUTE, 10);
        settle();
        assertThat(ended).isEmpty();
        now += 30 * DAY;
        settle();

        assertThat(alerts).hasSize(1);
        assertThat(ended).singleElement().satisfies(alert -> {
            Incident incident = alert.incident();
            assertThat(alert.id()).isEqualTo(alerts.get(0).id());
            assertThat(incident.documents())
                    .isGreaterThanOrEqualTo(30)
                    .isEqualTo(index.hits(incident.q(), new Window(incident.first(), incident.last() + 1))
                            .size());
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"STORIES", "VOLUME"})
    void aNewRuleLeavesHistoryAloneButHearsOfLateBursts(RuleKind kind) {
        burst("battery smoke", NOW - 9 * DAY, 20);
        burst("clutch pedal", NOW - HOUR, 20);
        make(kind);
        burst("clutch pedal", NOW - 50 * MINUTE, 2);
        burst("login timeout", NOW - 8 * DAY, 20);

        settle();

        assertThat(alerts).map(alert -> (NOW - alert.incident().last()) / DAY).containsExactly(7L);
        assertThat(watch.checkpoint().cursors()).isEqualTo(ArrivalsStep.present(instances()));
    }

    @ParameterizedTest
    @EnumSource(names = {"STORIES", "VOLUME"})
    void documentsAheadOfTheClockAlertWhenTheirTimeComes(RuleKind kind) {
        make(kind);
        burst("login timeout", NOW + HOUR, 20);
        settle();
        restart(watch.checkpoint());
        settle();
        assertThat(alerts).isEmpty();

        now += HOUR + 5 * MINUTE;
        settle();

        assertThat(alerts).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"STORIES, 1", "STORIES, 2", "VOLUME, 3"})
    void inAnyOrderAndThroughRestartsEachIncidentOfTheBacktestAlertsOnce(RuleKind kind, long seed) {
        make(kind);
        Random order = new Random(seed);
        List<Runnable> arrivals = new ArrayList<>();
        for (int story = 0; story < 4; story++) {
            String text = List.of("login timeout", "battery smoke", "clutch pedal", "wiper blade")
                    .get(story);
            long start = NOW - HOUR - story * (2 * DAY + 7 * HOUR);
            for (int copy = 0; copy < 20; copy++) {
                long time = start + order.nextLong(10 * MINUTE);
                arrivals.add(() -> burst(text, time, 1));
            }
        }
        Collections.shuffle(arrivals, order);
        Checkpoint saved = watch.checkpoint();
        for (Runnable arrival : arrivals) {
            arrival.run();
            switch (order.nextInt(16)) {
                case 0 -> restart(saved);
                case 1 -> saved = watch.checkpoint();
                case 2 -> index.rebuild();
                case 3 -> watch.turn(instances(), now, Duration.ZERO); // A turn whose events are lost.
                case 4, 5, 6 -> turn();
                default -> now += 1_000;
            }
        }
        settle();

        assertThat(backtest().alerts()).as("seed " + seed).hasSize(4);
        assertThat(alerts)
                .as("seed " + seed)
                .map(alert -> (NOW - alert.incident().detected()) / DAY)
                .containsExactlyInAnyOrder(0L, 2L, 4L, 6L);
    }

    @ParameterizedTest
    @EnumSource(names = {"STORIES", "VOLUME"})
    void aNewAnalysisRepeatsNothing(RuleKind kind) {
        make(kind);
        burst("uploads servers", NOW - 10 * MINUTE, 20);
        settle();

        index.reanalyse(new AnalysisSettings(Language.ENGLISH, List.of(), true, 1));
        index.rebuild();
        burst("uploads servers", NOW - MINUTE, 20);
        settle();

        assertThat(alerts).hasSize(1);
        assertThat(store.values()).singleElement().satisfies(episode -> {
            assertThat(episode.last()).isGreaterThan(NOW - MINUTE);
            assertThat(episode.alert().incident().terms()).doesNotContain("uploads", "servers");
        });
    }

    @Test
    void aRuleWhoseQueryCannotBeReadSaysSoAndMovesNoCheckpoint() {
        rule = new DetectorRule(
                "r", "id", RuleKind.VOLUME, "the", Sensitivity.NORMAL, false, List.of(), List.of(0L, 0L, 0L));
        restart(Checkpoint.start(rule));

        turn();

        assertThat(watch.checkpoint().error()).contains("stop words");
        assertThat(watch.checkpoint().cursors()).isEqualTo(rule.start());
    }

    private Backtest backtest() {
        if (rule.kind() == RuleKind.VOLUME) {
            return Backtest.ofVolume(instances(), rule, Window.ALL_TIME, now);
        }
        StoryScan scan = new StoryScan(rule.storyQuery(Set.of()), Long.MIN_VALUE);
        scan.advance(instances(), now, Deadline.NONE);
        return Backtest.ofStories(instances(), rule, scan, Window.ALL_TIME, now);
    }

    private void make(RuleKind kind) {
        rule = new DetectorRule(
                "r", "id", kind, null, Sensitivity.NORMAL, false, List.of(), ArrivalsStep.present(instances()));
        watch = Watch.of(rule, Checkpoint.start(rule), Set.of());
    }

    private void restart(Checkpoint checkpoint) {
        index.restart();
        watch = Watch.of(rule, checkpoint, Set.of());
    }

    private void settle() {
        for (int turns = 0; turns < 100 && turn() > 0; turns++) {
            now += 5_000;
        }
    }

    private int turn() {
        Ledger ledger = new Ledger(store.values(), new Ledger.Journal() {
            @Override
            public void write(String id, Episode episode) {
                store.compute(id, (same, old) -> episode);
            }

            @Override
            public void announce(AlertUpdate update, boolean justEnded) {
                if (justEnded) {
                    ended.add(update.current());
                }
            }
        });
        Watch.Turn turn = watch.turn(instances(), now, Duration.ofMinutes(1));
        turn.events()
                .forEach(event ->
                        ledger.judge((RuleEvent.Observation) event, now).ifPresent(alerts::add));
        turn.watermark().ifPresent(ledger::advanceTo);
        watch = turn.next();
        return turn.windows();
    }

    private Instances instances() {
        return new SplitIndex(index, 2);
    }

    private void chatter(long from, long to, int count) {
        for (int i = 0; i < count; i++) {
            burst(word() + " " + word() + " " + word(), from + (to - from) * i / count, 1);
        }
    }

    private String word() {
        return "wor" + (char) ('a' + random.nextInt(20)) + (char) ('a' + random.nextInt(20));
    }

    /** A document a second. */
    private void burst(String text, long start, int copies) {
        for (int copy = 0; copy < copies; copy++) {
            index.add(new Document("d" + ids++, start + 1_000L * copy, text, List.of(), Map.of()));
        }
    }
}
