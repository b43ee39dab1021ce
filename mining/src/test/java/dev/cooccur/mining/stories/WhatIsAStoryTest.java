package dev.cooccur.mining.stories;

import static dev.cooccur.mining.stories.GeneratedStream.DAY;
import static dev.cooccur.mining.stories.GeneratedStream.HOUR;
import static dev.cooccur.mining.stories.GeneratedStream.MINUTE;
import static dev.cooccur.mining.stories.GeneratedStream.START;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.mining.SplitIndex;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants events, and things that only look like events, in generated streams. */
class WhatIsAStoryTest {
    private static final StoryQuery WITH_COPIES = new StoryQuery(null, Sensitivity.NORMAL, true, Set.of());

    private final GeneratedStream stream = new GeneratedStream(1);

    @ParameterizedTest(name = "{0} days of {1} documents, and {3} reports in {2} minutes")
    @CsvSource({"40, 50, 300, 12", "40, 50, 7200, 25", "120, 10, 14400, 14", "10, 2000, 60, 15", "20, 500, 5760, 40"})
    void anIncidentIsOneStoryAtEveryPace(int days, int perDay, int minutes, int reports) {
        long start = days * DAY - minutes * MINUTE - 2 * DAY;
        stream.steady(days, perDay).reports(start, minutes * MINUTE, reports, "upload fails");

        StorySummary story = onlyStory(stream.stories(), "upload", "fails");

        assertThat(story.first()).isEqualTo(START + start);
        assertThat(story.documents()).isEqualTo(reports).isEqualTo(story.distinct());
        assertThat(story.expected()).isLessThan(1);
        assertThat(story.title()).contains("upload fails");
    }

    @Test
    void shuffledTimesLeaveNoStory() {
        stream.steady(20, 1_000);
        for (int topic = 0; topic < 50; topic++) {
            for (int i = 0; i < 40; i++) {
                stream.reports(stream.random.nextLong(20 * DAY), 1, 1, "topic" + topic + " detail" + topic);
            }
        }
        assertThat(stream.stories()).isEmpty();
    }

    @Test
    void aStoryMayRestOnOneTerm() {
        onlyStory(
                stream.steady(20, 200)
                        .reports(15 * DAY, 3 * HOUR, 25, "ransomware")
                        .stories(),
                "ransomware");
    }

    @Test
    void twoCommonTermsCanMeetWhileNeitherRises() {
        stream.steady(30, 300).reports(0, 24 * DAY, 1_440, "battery").reports(MINUTE, 24 * DAY, 1_440, "swollen");
        stream.reports(24 * DAY, 3 * DAY, 130, "battery").reports(24 * DAY + MINUTE, 3 * DAY, 130, "swollen");
        onlyStory(stream.reports(24 * DAY, 3 * DAY, 50, "battery swollen").stories(), "battery", "swollen");
    }

    @Test
    void aUsualComplaintThatSurgesIsAStory() {
        stream.steady(20, 400).reports(0, 20 * DAY, 200, "login timeout");
        onlyStory(stream.reports(18 * DAY, HOUR, 40, "login timeout").stories(), "login", "timeout");
    }

    @Test
    void aStoryFollowsItsWordingForDays() {
        stream.steady(30, 300)
                .reports(20 * DAY, DAY, 30, "harbour fire")
                .reports(20 * DAY + 12 * HOUR, 2 * DAY, 40, "harbour warehouse evacuated")
                .reports(22 * DAY, 3 * DAY, 40, "warehouse evacuated arson");

        StorySummary story = onlyStory(stream.stories(), "warehouse");

        assertThat(story.documents()).isEqualTo(110);
        assertThat(story.detected()).isLessThan(START + 20 * DAY + 8 * HOUR);
    }

    @Test
    void twoEventsAtOnceAreTwoStories() {
        stream.steady(20, 300).reports(15 * DAY, HOUR, 20, "harbour fire").reports(15 * DAY, HOUR, 20, "rail strike");
        assertThat(stream.stories())
                .extracting(StorySummary::q)
                .containsOnly("\"fire\" \"harbour\"", "\"rail\" \"strike\"");
    }

    @Test
    void theSameOutageDaysLaterIsAnotherStory() {
        stream.steady(30, 300).reports(20 * DAY + 9 * HOUR, HOUR, 20, "server down");
        stream.reports(23 * DAY + 15 * HOUR, HOUR, 20, "server down");
        assertThat(stream.stories()).extracting(StorySummary::documents).containsExactly(20L, 20L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 14})
    void aRegularJobIsAStoryAtMostTheFirstTime(int periodDays) {
        stream.steady(60, 100);
        for (int day = 3; day < 60; day += periodDays) {
            long late = stream.random.nextLong(40 * MINUTE);
            stream.plant(day * DAY + 2 * HOUR + late, 20 * MINUTE, 15 + day % 7, i -> "backup finished");
        }
        assertThat(stream.stories(WITH_COPIES)).hasSize(1).allMatch(story -> story.detected() < START + 4 * DAY);
    }

    @Test
    void aMonthlyJobIsAStoryOnlyTheFirstTime() {
        stream.steady(125, 60);
        for (int month = 2; month <= 5; month++) {
            long day = LocalDate.of(2024, month, 1).getDayOfYear() - 1L;
            stream.reports(day * DAY + 8 * HOUR, 3 * HOUR, 30, "invoice overdue");
        }
        assertThat(stream.stories()).hasSize(1).allMatch(story -> story.detected() < START + 32 * DAY);
    }

    @Test
    void aShareThatRisesOnAQuietDayIsNoStory() {
        stream.chatter(0, 12 * DAY, 24_000).chatter(12 * DAY, 2 * DAY, 40);
        stream.plant(0, 14 * DAY, 14 * 24, i -> "sensor heartbeat");
        assertThat(stream.stories(WITH_COPIES)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"March 14", "14. März 2024", "2024-03-14 10:30", "@alice @bob", "9f8e7d6c5b4a 77ab03ffe1d2"})
    void datesHandlesAndIdentifiersAreNoStory(String shared) {
        assertThat(stream.steady(10, 300).reports(8 * DAY, HOUR, 40, shared).stories(WITH_COPIES))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Click here to claim your free prize before midnight",
                "This is a test of the system",
                "Dear %s, your parcel %s is waiting at the depot in %s",
                "%s %s opens a new branch office in %s %s, creating local jobs"
            })
    void aCopiedOrFilledInTextIsAStoryOnlyIfCopiesAreAdmitted(String template) {
        stream.steady(10, 300)
                .plant(
                        8 * DAY,
                        2 * HOUR,
                        60,
                        i -> template.formatted((Object[]) stream.words(4).split(" ")));

        assertThat(stream.stories()).isEmpty();
        assertThat(stream.stories(WITH_COPIES)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"9, 0", "40, 1"})
    void aStockPhraseAroundNewNamesNeedsMoreDocuments(int documents, int stories) {
        stream.steady(20, 1_000)
                .plant(
                        16 * DAY,
                        documents * HOUR,
                        documents,
                        i -> "Firm%c%c %s wins industry award %s"
                                .formatted('a' + i / 26, 'a' + i % 26, stream.words(2), stream.words(1)));
        assertThat(stream.stories()).hasSize(stories);
        assertThat(stream.stories(WITH_COPIES)).hasSize(1);
    }

    @Test
    void aSurgeOfAFamiliarTextRanksBelowASmallerNewOne() {
        stream.steady(20, 400).plant(0, 14 * DAY, 4, i -> "weekly chart");
        stream.plant(18 * DAY, HOUR, 40, i -> "weekly chart").plant(18 * DAY, HOUR, 20, i -> "app down");

        assertThat(stream.stories().stream().sorted(Comparator.comparingDouble(StorySummary::score)))
                .extracting(StorySummary::title)
                .containsExactly("weekly chart", "app down");
    }

    @Test
    void shortTextsAreNeverCopies() {
        stream.steady(10, 300).plant(8 * DAY, HOUR, 20, i -> "App is down");

        StorySummary story = onlyStory(stream.stories(), "app", "down");

        assertThat(story.distinct()).isEqualTo(20);
        assertThat(story.title()).isEqualTo("App is down");
    }

    @Test
    void distinctLeavesOutNearCopies() {
        stream.steady(10, 300).reports(8 * DAY, HOUR, 20, "harbour fire");
        stream.plant(8 * DAY + HOUR, HOUR, 10, i -> "Large fire reported at the harbour, says witness " + i);

        StorySummary story = onlyStory(stream.stories(), "harbour", "fire");

        assertThat(List.of(story.documents(), story.distinct())).containsExactly(30L, 21L);
    }

    @Test
    void sensitivityMovesTheSizeOfTheSmallestStory() {
        stream.steady(30, 500).reports(15 * DAY, DAY, 6, "tiny matter").reports(20 * DAY, DAY, 9, "small thing");
        stream.reports(25 * DAY, DAY, 40, "large event");

        assertThat(Sensitivity.values())
                .extracting(level -> stream.stories(new StoryQuery(null, level, false, Set.of()))
                        .size())
                .containsExactly(1, 2, 3);
    }

    @Test
    void aQueryNarrowsTheStreamAndExcludedTermsLeaveIt() {
        stream.steady(10, 300).reports(0, 10 * DAY, 1_000, "android");
        stream.reports(8 * DAY, HOUR, 20, "android camera freezes").reports(8 * DAY, HOUR, 20, "rail strike");

        StoryQuery query = new StoryQuery("android OR iphone", Sensitivity.NORMAL, false, Set.of("freezes"));
        StorySummary story = onlyStory(stream.stories(query), "camera");

        assertThat(story.terms()).doesNotContain("freezes");
        assertThat(story.q()).startsWith("(android OR iphone) ").doesNotContain("freezes");
        assertThat(story.documents()).isEqualTo(20);
    }

    @Test
    void documentsWithoutTextThatAreDatedByTheDayMakeAStory() {
        TestIndex index = GeneratedStream.emptyIndex(2);
        for (int i = 0; i < 3_000; i++) {
            boolean planted = i / 100 == 25 && i % 100 < 15;
            List<String> terms = planted
                    ? List.of("air bag", "the")
                    : List.of(stream.words(4).split(" "));
            index.add(new Document("d" + i, START + i / 100 * DAY, null, terms, Map.of()));
        }

        StorySummary story = onlyStory(
                GeneratedStream.stories(new StoryScan(StoryQuery.DEFAULT, Long.MIN_VALUE), new SplitIndex(index, 1)),
                "air bag",
                "the");

        assertThat(story.documents()).isEqualTo(15);
        assertThat(story.title()).isEqualTo("air bag, the");
    }

    private static StorySummary onlyStory(List<StorySummary> stories, String... terms) {
        assertThat(stories).hasSize(1);
        assertThat(stories.get(0).terms().stream().limit(3)).contains(terms);
        return stories.get(0);
    }
}
