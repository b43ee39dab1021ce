package dev.cooccur.mining.volume;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Step;
import dev.cooccur.mining.stories.Sensitivity;
import dev.cooccur.mining.trend.TrendStep;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated streams, given as counts by the minute, so that 800 documents a second cost no more than 50 a day. */
class VolumeScanTest {
    private static final long MINUTE = 60_000;
    private static final int HOUR = 60;
    private static final int DAY = 24 * HOUR;
    private static final int DAYS = 63;

    /** Day 0 is a Thursday. */
    private static final int SUNDAY = 52;

    private static final int TUESDAY = 54;

    private final long[] hits = new long[DAYS * DAY];
    private final Random random = new Random(1);
    private long minutesRead;

    @ParameterizedTest
    @ValueSource(doubles = {4, 50, 5_000, 800 * 86_400.0})
    void nightsAndWeekendsAreNoRiseOnceTheyHaveBeenSeen(double aDay) {
        traffic(aDay);

        assertThat(rises(Sensitivity.NORMAL, 8)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"50, 0.4, 120", "5000, 25, 45", "69120000, 250000, 3"})
    void aSurgeIsOneRiseWithItsOwnTimes(double aDay, double extraAMinute, int minutes) {
        traffic(aDay);
        int start = TUESDAY * DAY + 12 * HOUR;
        add(start, minutes, minute -> extraAMinute);

        assertThat(rises(Sensitivity.NORMAL, 8)).singleElement().satisfies(rise -> {
            assertThat(rise.from() / MINUTE).isBetween(start - minutes / 2L, start + minutes / 2L);
            assertThat(rise.detected() / MINUTE).isBetween(start + 1L, (long) start + minutes);
            assertThat(rise.to() / MINUTE).isBetween(start + minutes * 2L / 3, start + minutes * 3L / 2);
            double usual = aDay / DAY * shape(start) * (double) (rise.to() - rise.from()) / MINUTE;
            assertThat(rise.expected()).isBetween(usual * 0.6, usual * 1.4);
        });
    }

    @ParameterizedTest
    @CsvSource({SUNDAY + ", 12", TUESDAY + ", 1"})
    void aWeekdaysNoonIsARiseOnASundayAndAtNight(int day, int hour) {
        traffic(50_000);
        add(day * DAY + hour * HOUR, HOUR, minute -> 50_000.0 / DAY);

        assertThat(rises(Sensitivity.NORMAL, 8)).hasSize(1);
    }

    @Test
    void jobsThatRunEachNightOrEachWeekAreUsualEvenIfTheyStartLate() {
        traffic(500);
        for (int day = 0; day < DAYS; day++) {
            add(day * DAY + 2 * HOUR + random.nextInt(50), 1, minute -> 500);
            add(day * DAY + 9 * HOUR, day % 7 == 4 ? 20 : 0, minute -> 100);
        }

        assertThat(rises(Sensitivity.NORMAL, 8)).isEmpty();
    }

    @Test
    void aNewNightlyJobIsLearntInTwoNights() {
        traffic(500);
        for (int day = 40; day < DAYS; day++) {
            add(day * DAY + 2 * HOUR, 5, minute -> 100);
        }

        assertThat(rises(Sensitivity.NORMAL, 8))
                .map(rise -> rise.from() / MINUTE / DAY)
                .containsExactly(40L, 41L);
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 5_000, 800 * 86_400.0})
    void aLastingRiseIsReportedOnce(double aDay) {
        traffic(aDay);
        add(47 * DAY + 10 * HOUR, 15 * DAY + 14 * HOUR, minute -> 3 * aDay / DAY * shape(minute));

        assertThat(rises(Sensitivity.NORMAL, 8)).hasSize(1);
    }

    @Test
    void twoSurgesInOneDayAreTwoRises() {
        traffic(200);
        add(TUESDAY * DAY + 8 * HOUR, 20, minute -> 5);
        add(TUESDAY * DAY + 15 * HOUR, 20, minute -> 5);

        assertThat(rises(Sensitivity.NORMAL, 8)).hasSize(2);
    }

    @Test
    void aRiseOverSeveralDatesWithoutTimesOfDayIsOne() {
        for (int day = 0; day < DAYS; day++) {
            int mean = day == 50 || day == 51 ? 400 : 50;
            add(day * DAY, 1, minute -> mean);
        }

        assertThat(rises(Sensitivity.NORMAL, 0)).hasSize(1);
    }

    @Test
    void theStartOfAStreamIsNoRiseButASurgeOnItsFirstDayIs() {
        hits[0] = 1;
        add(60 * DAY + 17, 3 * DAY - 17, minute -> 1_000);
        add(60 * DAY + 3 * HOUR, 5, minute -> 5_000);

        assertThat(rises(Sensitivity.NORMAL, 0))
                .map(rise -> rise.from() / MINUTE)
                .containsExactly(60L * DAY + 3 * HOUR);
    }

    @Test
    void sensitivitySetsHowFarTheHitsMustRise() {
        add(0, DAYS * DAY, minute -> 1_000);
        add(40 * DAY, HOUR, minute -> 700);
        add(45 * DAY, HOUR, minute -> 1_500);
        add(50 * DAY, HOUR, minute -> 3_000);

        assertThat(Stream.of(Sensitivity.values()).map(level -> rises(level, 8).size()))
                .containsExactly(1, 2, 3);
    }

    @Test
    void aScanThatFollowsTheStreamReadsOnlyWhatArrivesAndAgreesWithAFreshOne() {
        traffic(5_000);
        int start = TUESDAY * DAY + 12 * HOUR;
        VolumeScan scan = new VolumeScan(null, Sensitivity.NORMAL);
        Window range = new Window(start * MINUTE, (start + HOUR) * MINUTE);
        while (scan.rises(instances(), range, Deadline.after(Duration.ZERO)).isEmpty()) {
            assertThat(scan.bytes()).isLessThan(1 << 20);
        }
        add(start, 10, minute -> 50);
        scan.arrived(new Window(start * MINUTE, (start + 10) * MINUTE));
        minutesRead = 0;

        List<Rise> followed = scan.rises(instances(), range, Deadline.NONE).orElseThrow();

        assertThat(minutesRead).isEqualTo(10);
        assertThat(followed).hasSize(1).isEqualTo(rises(Sensitivity.NORMAL, 8));
    }

    private List<Rise> rises(Sensitivity sensitivity, int fromDay) {
        return new VolumeScan(null, sensitivity)
                .rises(instances(), new Window(MINUTE * DAY * fromDay, hits.length * MINUTE), Deadline.NONE)
                .orElseThrow();
    }

    private void traffic(double aDay) {
        add(0, hits.length, minute -> aDay / DAY * shape(minute));
    }

    /** Noon has nine times the traffic of midnight, and a weekday five times that of a Saturday or Sunday. */
    private static double shape(long minute) {
        long weekday = (minute / DAY + 3) % 7;
        return (1 - 0.8 * Math.cos(2 * Math.PI * (double) (minute % DAY) / DAY)) * (weekday >= 5 ? 0.25 : 1.3);
    }

    /** Adds Poisson counts to some minutes. */
    private void add(int from, int minutes, LongToDoubleFunction mean) {
        for (int minute = from; minute < from + minutes; minute++) {
            double rate = mean.applyAsDouble(minute);
            if (rate > 30) {
                hits[minute] += Math.round(rate + Math.sqrt(rate) * random.nextGaussian());
                continue;
            }
            for (double time = random.nextExponential(); time < rate; time += random.nextExponential()) {
                hits[minute]++;
            }
        }
    }

    private Instances instances() {
        return new Instances() {
            @Override
            public int size() {
                return 1;
            }

            @Override
            public <R> List<R> ask(Step<R> step) {
                long[] edges = ((TrendStep) step).edges();
                long[] counts = new long[edges.length - 1];
                Arrays.setAll(
                        counts,
                        bucket -> LongStream.range(edges[bucket] / MINUTE, edges[bucket + 1] / MINUTE)
                                .map(minute -> minute < 0 || minute >= hits.length ? 0 : hits[(int) minute])
                                .sum());
                minutesRead += (edges[edges.length - 1] - edges[0]) / MINUTE;
                return List.of(step.answerType().cast(new TrendStep.Counts(counts, counts)));
            }

            @Override
            public Deadline deadline() {
                return Deadline.NONE;
            }
        };
    }
}
