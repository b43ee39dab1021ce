package dev.cooccur.mining.stories;

import static dev.cooccur.mining.stories.GeneratedStream.DAY;
import static dev.cooccur.mining.stories.GeneratedStream.HOUR;
import static dev.cooccur.mining.stories.GeneratedStream.MINUTE;
import static dev.cooccur.mining.stories.GeneratedStream.START;
import static dev.cooccur.mining.stories.GeneratedStream.stories;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.Window;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.SplitIndex;
import dev.cooccur.mining.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a scan came by its documents, it must hold what a new scan of the same index finds. */
class StoryScanTest {
    private static final long SMALL_HISTORY = 1 << 20;

    private static GeneratedStream eventful(long seed) {
        GeneratedStream stream = new GeneratedStream(seed).steady(30, 400);
        for (int event = 0; event < 20; event++) {
            long start = 3 * DAY + stream.random.nextLong(25 * DAY);
            long length = event % 5 == 0 ? 1 : stream.random.nextLong(HOUR, 2 * DAY);
            stream.reports(start, length, 12 + stream.random.nextInt(30), "event" + event + " cause" + event);
            stream.reports(start + length / 2, length, 10, "event" + event + " effect" + event);
        }
        return stream;
    }

    private static StoryScan newScan(long historyBytes) {
        return new StoryScan(StoryQuery.DEFAULT, Long.MIN_VALUE, false, historyBytes);
    }

    @ParameterizedTest
    @ValueSource(longs = {SMALL_HISTORY, StoryDetector.HISTORY_BYTES})
    void lateReplacedAndDeletedDocumentsGiveTheStoriesOfANewScan(long historyBytes) {
        Random random = new Random(historyBytes);
        List<Document> arrivals = new ArrayList<>(eventful(2).documents());
        for (int i = 0; i < arrivals.size(); i++) {
            int lateness = random.nextInt(2_000) == 0 ? 5_000 : 30;
            Collections.swap(arrivals, i, Math.max(0, i - random.nextInt(lateness)));
        }
        TestIndex index = GeneratedStream.emptyIndex(4);
        StoryScan scan = newScan(historyBytes);
        for (int i = 0; i < arrivals.size(); i++) {
            index.add(arrivals.get(i));
            Document earlier = arrivals.get(Math.max(1, i - random.nextInt(400)));
            if (i > 1 && random.nextInt(300) == 0) {
                index.delete(earlier.id());
            } else if (i > 1 && random.nextInt(300) == 0) {
                index.add(new Document(earlier.id(), earlier.time(), "replaced", List.of(), Map.of()));
            }
            if (random.nextInt(250) == 0) {
                stories(scan, new SplitIndex(index, 1));
            }
            if (i % 5_000 == 4_999 || i == arrivals.size() - 1) {
                Instances now = new SplitIndex(index, 1);
                assertThat(stories(scan, now)).isNotEmpty().isEqualTo(stories(newScan(historyBytes), now));
            }
        }
    }

    @Test
    void shardsInstancesAndOrderOfArrivalChangeNothing() {
        GeneratedStream stream = eventful(3);
        List<Document> shuffled = new ArrayList<>(stream.documents());
        Collections.shuffle(shuffled, stream.random);
        TestIndex other = GeneratedStream.emptyIndex(5);
        shuffled.forEach(other::add);
        StoryScan one = newScan(StoryDetector.HISTORY_BYTES);
        StoryScan three = newScan(StoryDetector.HISTORY_BYTES);

        List<StorySummary> summaries = stories(three, new SplitIndex(other, 3));
        stories(one, new SplitIndex(stream.index(), 1));

        assertThat(three.stories(Window.ALL_TIME))
                .hasSizeGreaterThanOrEqualTo(18)
                .isEqualTo(one.stories(Window.ALL_TIME));
        assertThat(summaries).isEqualTo(stories(newScan(StoryDetector.HISTORY_BYTES), new SplitIndex(other, 1)));
        for (StorySummary story : summaries) {
            List<TestIndex.Plain> hits = other.hits(story.q(), new Window(story.first(), story.last() + 1));
            assertThat(hits).hasSize((int) story.documents());
            assertThat(hits).extracting(hit -> hit.document().time()).contains(story.first(), story.last());
            assertThat(hits)
                    .anyMatch(hit -> String.valueOf(hit.document().text()).contains(story.title()));
        }
    }

    @Test
    void aRangeSeesNothingOfWhatCameAfterIt() {
        Instances index = new SplitIndex(eventful(4).index(), 1);
        StoryScan whole = newScan(StoryDetector.HISTORY_BYTES);
        for (StorySummary story : stories(whole, index).subList(0, 2)) {
            for (long to : new long[] {story.detected() - 1, story.detected(), story.last()}) {
                StoryScan part = newScan(StoryDetector.HISTORY_BYTES);
                part.advance(index, to, Deadline.NONE);
                Window range = new Window(Long.MIN_VALUE, to);

                assertThat(part.stories(Window.ALL_TIME)).isEqualTo(whole.stories(range));
                assertThat(whole.stories(range).stream()
                                .anyMatch(seen -> seen.id().equals(story.id())))
                        .isEqualTo(to >= story.detected());
            }
        }
    }

    @Test
    void aScanThatStartsLateReadsOnlyItsHistoryAndAgrees() {
        Instances index =
                new SplitIndex(eventful(5).chatter(-20 * DAY, 20 * DAY, 8_000).index(), 1);
        Window range = new Window(START + 20 * DAY, Long.MAX_VALUE);
        StoryScan whole = newScan(SMALL_HISTORY);
        StoryScan late = new StoryScan(StoryQuery.DEFAULT, range.from(), false, SMALL_HISTORY);

        whole.advance(index, range.to(), Deadline.NONE);
        late.advance(index, range.to(), Deadline.NONE);

        assertThat(late.coveredFrom()).isEqualTo(range.from());
        assertThat(late.stories(range)).isNotEmpty().isEqualTo(whole.stories(range));
    }

    @Test
    void aScanGoesOnAfterAnyStepHasFailed() {
        Instances index = new SplitIndex(eventful(6).index(), 1);
        StoryScan scan = newScan(SMALL_HISTORY);
        for (int steps = 0; steps < 12; steps++) {
            Instances failing = failingAfter(steps, index);
            assertThatThrownBy(() -> scan.advance(failing, Long.MAX_VALUE, Deadline.NONE))
                    .isInstanceOf(StaleSnapshotException.class);
        }
        assertThat(stories(scan, index)).isNotEmpty().isEqualTo(stories(newScan(SMALL_HISTORY), index));
    }

    @Test
    void aBusyStreamOfNewTermsStaysWithinItsBudgetAndKnowsYesterdaysJob() {
        GeneratedStream stream = new GeneratedStream(7);
        for (long day = 0; day <= DAY; day += DAY) {
            String kind = day == 0 ? "old" : "new";
            stream.plant(day, 20 * MINUTE, 15_000, i -> "request " + kind + i + "x " + stream.words(2));
            stream.plant(day + 15 * MINUTE, 10_000, 40, i -> "compaction started");
        }
        stream.plant(DAY + 18 * MINUTE, 10_000, 40, i -> "connection refused");
        StoryScan scan = newScan(SMALL_HISTORY);

        assertThat(stories(scan, new SplitIndex(stream.index(), 1)))
                .extracting(StorySummary::title)
                .containsExactly("compaction started", "connection refused");
        assertThat(scan.bytes()).isLessThan(SMALL_HISTORY * 3 / 2);
    }

    @Test
    void theOldestStoriesAreForgottenPastTheirBudget() {
        EndedStories ended = new EndedStories(10_000);
        for (int day = 0; day < 100; day++) {
            long time = day * DAY;
            ended.add(Revision.after(null, new DetectedStory("s", time, time, time, time, 1, 0, List.of("a"), "a")));
        }
        assertThat(ended.bytes()).isBetween(5_000L, 10_000L);
        assertThat(ended.rememberedFrom()).isEqualTo((99 - ended.stream().count()) * DAY + 1);
    }

    @Test
    void aLongScanReportsProgressAndGoesOnInTheBackground() throws InterruptedException {
        Instances index = new SplitIndex(eventful(8).index(), 1);
        CountDownLatch finished = new CountDownLatch(1);
        StoryScans.Snapshots snapshots = turn -> {
            boolean done = turn.test(index);
            if (done) {
                finished.countDown();
            }
            return done;
        };
        try (StoryScans scans = new StoryScans(snapshots, 1, Duration.ZERO)) {
            assertThatThrownBy(() -> scans.read(index, StoryQuery.DEFAULT, Window.ALL_TIME, StoryScan::progress))
                    .isInstanceOfSatisfying(
                            StillScanningException.class,
                            busy -> assertThat(busy.progress()).isBetween(0.5, 0.9));
            finished.await();
            assertThat(awaitScan(scans, index, StoryQuery.DEFAULT)).isEqualTo(1);
            long one = scans.bytes();

            awaitScan(scans, index, new StoryQuery(null, Sensitivity.LOW, false, Set.of()));
            assertThat(scans.bytes()).as("the first scan has made room").isLessThan(one * 3 / 2);
        }
    }

    private static double awaitScan(StoryScans scans, Instances index, StoryQuery query) throws InterruptedException {
        while (true) {
            try {
                return scans.read(index, query, Window.ALL_TIME, StoryScan::progress);
            } catch (StillScanningException busy) {
                Thread.sleep(20);
            }
        }
    }

    private static Instances failingAfter(int steps, Instances index) {
        return new Instances() {
            private int left = steps;

            @Override
            public int size() {
                return 1;
            }

            @Override
            public <R> List<R> ask(Step<R> step) {
                if (left-- == 0) {
                    throw new StaleSnapshotException("a rebuild has ended");
                }
                return index.ask(step);
            }

            @Override
            public Deadline deadline() {
                return Deadline.NONE;
            }
        };
    }
}
