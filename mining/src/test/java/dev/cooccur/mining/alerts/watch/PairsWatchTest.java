package dev.cooccur.mining.alerts.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.QueryTimeoutException;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.Language;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.SplitIndex;
import dev.cooccur.mining.Step;
import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.PairsAlert;
import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.alerts.RuleEvent;
import dev.cooccur.mining.alerts.ledger.Episode;
import dev.cooccur.mining.alerts.ledger.Ledger;
import dev.cooccur.mining.emerging.EmergingQuery;
import dev.cooccur.mining.emerging.Thresholds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rule over real shards, from arrivals to alerts. Among these are the ways in which alerting is known to fail. */
class PairsWatchTest {
    private static final long MINUTE = 60_000;
    private static final long HOUR = 60 * MINUTE;
    private static final long NOW = 100 * HOUR + 2 * MINUTE;
    private static final EmergingQuery QUERY =
            new EmergingQuery(HOUR, 8 * HOUR, null, null, Thresholds.DEFAULT, 10, 20);

    private final TestIndex index = new TestIndex(3);
    private final Random random = new Random(7);
    private final Map<String, Episode> store = new HashMap<>();
    private final List<PairsAlert> alerts = new ArrayList<>();
    private PairsRule rule = new PairsRule("r", "id", QUERY, 5 * MINUTE, HOUR, List.of(), List.of(0L, 0L, 0L));
    private Watch watch = new PairsWatch(rule, Checkpoint.start(rule));
    private Ledger ledger = openLedger();
    private long now = NOW;
    private int ids;

    @Test
    void aStreamThatGoesQuietBeforeTheWindowClosesStillAlerts() {
        chatter(NOW - 12 * HOUR, NOW, 2_400);
        settle();
        send("airbag inflator", NOW - 1, 12);

        settle();

        assertThat(alerts).singleElement().satisfies(alert -> {
            assertThat(alert.story().terms()).containsExactly("airbag", "inflator");
            assertThat(alert.comparison().to()).isEqualTo(100 * HOUR + 5 * MINUTE);
        });
    }

    @Test
    void documentsThatArriveHoursLateAlertOnceAtTheirOwnTime() {
        chatter(NOW - 16 * HOUR, NOW, 3_200);
        settle();
        send("airbag inflator", 94 * HOUR + MINUTE, 12);

        settle();

        assertThat(alerts).map(alert -> alert.comparison().to()).containsExactly(94 * HOUR + 5 * MINUTE);
    }

    @Test
    void aLateDocumentCompletesAStoryInALaterWindow() {
        chatter(NOW - 16 * HOUR, NOW, 3_200);
        send("airbag inflator", 95 * HOUR + 40 * MINUTE, 5);
        settle();
        send("airbag inflator", 95 * HOUR, 5);

        settle();

        assertThat(alerts).map(alert -> alert.comparison().to()).containsExactly(95 * HOUR + 45 * MINUTE);
    }

    @Test
    void aStoryAlertsWhenItsBaselineArrivesAfterIt() {
        for (int age = 0; age < 16; age++) {
            chatter(NOW - (age + 1) * HOUR, NOW - age * HOUR, 200);
            if (age == 3) {
                send("airbag inflator", NOW - 4 * HOUR + MINUTE, 9);
            }
            settle();
        }

        assertThat(Backtest.ofPairs(instances(), rule, Window.ALL_TIME, now).alerts())
                .hasSize(1);
        assertThat(alerts).hasSize(1);
    }

    @Test
    void aLateDocumentCostsOnlyItsOwnWindowsAndTheNewest() {
        chatter(NOW - 16 * HOUR, NOW, 3_200);
        settle();

        send("late", NOW - 6 * HOUR, 1);

        assertThat(turn(Duration.ofMinutes(1))).isEqualTo(13);
    }

    @Test
    void aFirstStartRaisesNothingWhileTheBaselineFills() {
        for (now = NOW; now < NOW + 4 * HOUR; now += 5 * MINUTE) {
            chatter(now - 5 * MINUTE, now, 20);
            send("daily report", now - 1, 10);
            settle();
        }

        assertThat(alerts).isEmpty();
    }

    @Test
    void aNewRuleLeavesHistoryAlone() {
        chatter(NOW - 16 * HOUR, NOW, 3_200);
        send("airbag inflator", NOW - 5 * HOUR, 12);
        rule = rule.withOrigin("id", ArrivalsStep.present(instances()));
        watch = new PairsWatch(rule, Checkpoint.start(rule));
        index.rebuild();
        chatter(NOW - 1, NOW, 1);

        settle();

        assertThat(alerts).isEmpty();
        assertThat(Backtest.ofPairs(instances(), rule, Window.ALL_TIME, now).alerts())
                .hasSize(1);
    }

    @Test
    void aRestartRepeatsNothingEvenFromAnOldCheckpoint() {
        chatter(NOW - 12 * HOUR, NOW, 2_400);
        send("airbag inflator", NOW - 1, 12);
        settle();

        restart(Checkpoint.start(rule));
        send("airbag inflator rupture", NOW - 1, 12);
        settle();

        assertThat(alerts).hasSize(1);
    }

    @Test
    void aRestartInTheMiddleOfAWindowMissesNoThreshold() {
        chatter(NOW - 12 * HOUR, NOW, 2_400);
        send("airbag inflator", NOW - 20 * MINUTE, 5);
        settle();
        assertThat(alerts).isEmpty();
        send("airbag inflator", NOW - 1, 5);

        index.rebuild();
        restart(watch.checkpoint());
        settle();

        assertThat(alerts).map(alert -> alert.story().pairs().get(0).count()).containsExactly(10L);
    }

    @Test
    void aRiseInAllTrafficRaisesNothing() {
        chatter(NOW - 12 * HOUR, NOW - HOUR, 2_200);
        for (long time = NOW - 12 * HOUR; time < NOW - HOUR; time += 6 * MINUTE) {
            send("daily report", time, 2);
        }
        chatter(NOW - HOUR, NOW, 4_000);
        for (long time = NOW - HOUR; time < NOW; time += 6 * MINUTE) {
            send("daily report", time, 40);
        }

        settle();

        assertThat(alerts).isEmpty();
    }

    @Test
    void hundredsOfStoriesAtOnceAreBoundedAndCounted() {
        chatter(NOW - 12 * HOUR, NOW, 2_400);
        IntStream.range(0, 300).forEach(story -> send("a" + story + " b" + story, NOW - 1, 40));
        rule = new PairsRule("r", "id", lowRatio(), 5 * MINUTE, HOUR, List.of(), rule.start());
        restart(Checkpoint.start(rule));
        settle();
        assertThat(alerts).map(PairsAlert::leftOut).containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 0, 290);

        now += 5 * MINUTE;
        send("weak story", now - 1, 20);
        send("weaker tale", now - 1, 19);
        settle();

        assertThat(alerts).hasSize(11);
        assertThat(alerts.get(10).story().terms()).containsExactly("story", "weak");
        assertThat(alerts.get(10).leftOut()).isEqualTo(291);
    }

    @Test
    void aStoryAlertsAgainOnlyAfterTheCooldown() {
        chatter(NOW - 20 * HOUR, NOW, 4_000);
        rule = new PairsRule("r", "id", lowRatio(), 5 * MINUTE, HOUR, List.of(), rule.start());
        restart(Checkpoint.start(rule));
        send("airbag inflator", 90 * HOUR, 12);
        // The first burst shows until 91:00. The second comes within the hour; the third does not.
        send("airbag inflator", 91 * HOUR + 55 * MINUTE, 40);
        send("airbag inflator", 94 * HOUR, 90);

        settle();

        assertThat(alerts)
                .map(alert -> alert.comparison().to())
                .containsExactly(90 * HOUR + 5 * MINUTE, 94 * HOUR + 5 * MINUTE);
    }

    @Test
    void anAlertEndsWhenItsCooldownIsOverAndIfDismissedNeverRepeats() {
        chatter(NOW - 12 * HOUR, NOW, 2_400);
        send("airbag inflator", NOW - 1, 12);
        settle();
        ledger.setDismissed(alerts.get(0).id(), true, now);
        now += HOUR;
        settle();
        assertThat(ledger.nextEnd()).isPresent();
        now += 5 * MINUTE;
        settle();
        assertThat(ledger.nextEnd()).isEmpty();

        now = NOW + 12 * HOUR;
        chatter(NOW + 2 * HOUR, now, 2_000);
        send("airbag inflator", now - 1, 12);
        settle();

        assertThat(Backtest.ofPairs(instances(), rule, Window.ALL_TIME, now).alerts())
                .hasSize(2);
        assertThat(alerts).hasSize(1);
    }

    @Test
    void aNewAnalysisRepeatsNoStoryAndHidesNoNewOne() {
        chatter(NOW - 12 * HOUR, NOW, 2_400);
        send("uploads servers", NOW - 1, 12);
        settle();

        index.reanalyse(new AnalysisSettings(Language.ENGLISH, List.of(), true, 1));
        send("uploads servers", NOW - 1, 30);
        send("battery smoke", NOW - 1, 12);
        index.rebuild();
        settle();
        restart(watch.checkpoint());
        send("uploads servers", NOW - 1, 1);
        settle();

        assertThat(index.context().analyzer().terms("uploads servers")).containsExactly("upload", "server");
        assertThat(alerts).map(PairsAlert::title).containsExactly("uploads servers", "battery smoke");
    }

    @Test
    void aLullIsNoCooldownWhileTheWindowStillHoldsTheStory() {
        rule = new PairsRule("r", "id", QUERY, 5 * MINUTE, 10 * MINUTE, List.of(), rule.start());
        chatter(NOW - 12 * HOUR, NOW, 2_400);
        send("airbag inflator", NOW - 1, 20);
        restart(Checkpoint.start(rule));
        settle();

        restart(watch.checkpoint());
        now += 45 * MINUTE;
        chatter(now - 1, now, 1);
        settle();

        assertThat(alerts).hasSize(1);
    }

    @Test
    void documentsAheadOfTheClockAlertAtOnce() {
        chatter(NOW - 12 * HOUR, NOW, 2_400);
        send("airbag inflator", NOW + 3 * HOUR, 12);

        settle();

        assertThat(alerts).hasSize(1);
    }

    @Test
    void aWindowThatKeepsTimingOutIsSkippedAndReported() {
        send("airbag inflator", NOW - 1, 1);
        Instances slow = slow();

        List<Integer> skipped = new ArrayList<>();
        for (int turns = 0; turns < 4; turns++) {
            Watch.Turn turn = watch.turn(slow, now + turns * HOUR, Duration.ZERO);
            skipped.add(turn.skipped());
            watch = turn.next();
        }

        assertThat(skipped).containsExactly(0, 0, 1, 0);
        assertThat(watch.checkpoint().error())
                .isEqualTo("skipped the window that ends at 1970-01-05T04:05:00Z: too slow");
    }

    @Test
    void aRuleThatTimesOutRestsEverLongerAndThenMissesNothing() {
        chatter(NOW - 12 * HOUR, NOW, 2_400);
        send("airbag inflator", NOW - 1, 12);
        for (int timeouts = 0; timeouts < 5; timeouts++) {
            now += HOUR;
            watch = watch.turn(slow(), now, Duration.ZERO).next();
        }

        now += 3 * MINUTE;
        assertThat(turn(Duration.ofMinutes(1))).isZero();

        now += HOUR;
        settle();
        assertThat(alerts).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void inAnyOrderAndThroughRestartsEachStoryOfTheBacktestAlertsOnce(long seed) {
        Random order = new Random(seed);
        chatter(NOW - 24 * HOUR, NOW, 4_800);
        List<Runnable> arrivals = new ArrayList<>();
        for (int story = 0; story < 8; story++) {
            String text = "x" + story + " y" + story;
            long start = NOW - HOUR - order.nextLong(12 * HOUR);
            for (int copy = 0; copy < 14; copy++) {
                long time = start + order.nextLong(30 * MINUTE);
                arrivals.add(() -> send(text, time, 1));
            }
        }
        Collections.shuffle(arrivals, order);
        Checkpoint saved = watch.checkpoint();
        for (Runnable arrival : arrivals) {
            arrival.run();
            switch (order.nextInt(12)) {
                case 0 -> restart(saved);
                case 1 -> saved = watch.checkpoint();
                case 2 -> index.rebuild();
                case 3, 4 -> settle();
                default -> turn(Duration.ZERO);
            }
        }
        settle();

        List<Alert> expected =
                Backtest.ofPairs(instances(), rule, Window.ALL_TIME, now).alerts();
        assertThat(expected).as("seed " + seed).hasSize(8);
        assertThat(alerts.stream().map(alert -> alert.story().terms()))
                .as("seed " + seed)
                .containsExactlyInAnyOrderElementsOf(expected.stream()
                        .map(alert -> alert.asPairs().story().terms())
                        .toList());
    }

    @Test
    void aFindingTooLargeForOneRecordIsSplit() {
        chatter(NOW - 12 * HOUR, NOW, 2_400);
        for (int story = 0; story < 40; story++) {
            List<String> terms =
                    List.of("a".repeat(1_000) + story, "b".repeat(1_000) + story, "c".repeat(1_000) + story);
            for (int copy = 0; copy < 20; copy++) {
                index.add(new Document("d" + ids++, NOW - 1, null, terms, Map.of()));
            }
        }

        List<Finding> findings = Finding.of(instances(), rule, NOW);

        assertThat(findings).hasSizeGreaterThan(1);
        assertThat(findings).flatMap(Finding::sightings).hasSize(40);
    }

    @Test
    void episodesAreForgottenAMonthAfterTheyLastChanged() {
        chatter(NOW - 12 * HOUR, NOW, 2_400);
        send("airbag inflator", NOW - 1, 12);
        settle();

        assertThat(ledger.expire(NOW + 29 * 24 * HOUR)).isTrue();
        assertThat(ledger.expire(NOW + 30 * 24 * HOUR)).isFalse();
        assertThat(store).isEmpty();
    }

    private static EmergingQuery lowRatio() {
        return new EmergingQuery(HOUR, 8 * HOUR, null, null, new Thresholds(10, 1, 4), 10, 20);
    }

    private void settle() {
        while (turn(Duration.ofMinutes(1)) > 0) {
            index.maintain();
        }
    }

    private int turn(Duration allowance) {
        Watch.Turn turn = watch.turn(instances(), now, allowance);
        for (RuleEvent event : turn.events()) {
            if (event instanceof RuleEvent.Known known) {
                ledger.remember(known.finding(), now);
            } else {
                alerts.addAll(ledger.judge((Finding) event, now));
            }
        }
        turn.watermark().ifPresent(ledger::advanceTo);
        watch = turn.next();
        return turn.windows();
    }

    private void restart(Checkpoint checkpoint) {
        index.restart();
        watch = new PairsWatch(rule, checkpoint);
        ledger = openLedger();
    }

    private Ledger openLedger() {
        return new Ledger(store.values(), (id, episode) -> store.compute(id, (same, old) -> episode));
    }

    private Instances instances() {
        return new SplitIndex(index, 2);
    }

    /** Every evaluation runs out of time. */
    private Instances slow() {
        Instances real = instances();
        return new Instances() {
            @Override
            public int size() {
                return real.size();
            }

            @Override
            public <R> List<R> ask(Step<R> step) {
                if (!(step instanceof ArrivalsStep)) {
                    throw new QueryTimeoutException("too slow");
                }
                return real.ask(step);
            }

            @Override
            public Deadline deadline() {
                return Deadline.NONE;
            }
        };
    }

    private void chatter(long from, long to, int count) {
        for (int i = 0; i < count; i++) {
            send("w" + random.nextInt(2_000) + " w" + random.nextInt(2_000), from + (to - from) * i / count, 1);
        }
    }

    private void send(String text, long time, int copies) {
        for (int copy = 0; copy < copies; copy++) {
            index.add(new Document("d" + ids++, time, text, List.of(), Map.of()));
        }
    }
}
