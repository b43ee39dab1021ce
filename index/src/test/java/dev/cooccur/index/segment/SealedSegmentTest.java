package dev.cooccur.index.segment;

import static dev.cooccur.index.testing.Segments.open;
import static dev.cooccur.index.testing.Segments.seal;
import static dev.cooccur.index.testing.Segments.toArray;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Terms;
import dev.cooccur.index.merge.SegmentMerger;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.Workload;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SealedSegmentTest {
    private static final Workload WORKLOAD = new Workload(1, new TestIndex(1), 60);
    private static final OpenSegment TEXT =
            open(5000, document -> List.of(WORKLOAD.document("").text().split(" ")));
    private static final SealedSegment SEALED_TEXT = seal(TEXT);

    @Test
    void documentsComeInTimeOrderAndTermsInFrequencyOrder() {
        OpenSegment open = new OpenSegment(4);
        open.add(30, List.of("rare", "common"));
        open.add(-10, List.of("common"));
        open.add(20, List.of("dropped"));
        open.add(-10, List.of("twice", "common"));
        SegmentMerger merger = new SegmentMerger();
        merger.add(open.prefix(), document -> document != 2);

        SegmentMerger.Merged merged = merger.merge(open.size());
        SealedSegment segment = seal(merged.lists());

        assertThat(merged.origins()).containsExactly(1, 2, 0);
        assertThat(segment.term(0)).isEqualTo("common");
        assertThat(segment.find("dropped")).isEqualTo(Segment.ABSENT);
        assertThat(segment.postings(segment.find("rare")).get(0)).isEqualTo(2);
        assertThat(segment.documentsBefore(30)).isEqualTo(2);
    }

    @Test
    void termsAreOrderedByCodePointAndNotByUtf16Unit() {
        List<String> ordered = List.of("a", "ab", "abcd", "abcd\uFB00", "abcd\uD83D\uDE00", "\uFB00", "\uD83D\uDE00");
        SealedSegment segment = seal(open(
                1, document -> ordered.stream().sorted(Terms.ORDER.reversed()).toList()));
        List<String> all = new ArrayList<>();

        segment.forEachWithPrefix("", term -> all.add(segment.term(term)));

        assertThat(all).isEqualTo(ordered);
    }

    @ParameterizedTest(name = "a list of {0}")
    @ValueSource(ints = {1, 2, 63, 64, 65, 128, 129, 1000, 3000})
    void aCursorAgreesWithThePlainList(int length) {
        Random random = new Random(length);
        int[] list = random.ints(0, 3000).distinct().limit(length).sorted().toArray();
        SealedSegment segment =
                seal(open(3000, document -> Arrays.binarySearch(list, document) >= 0 ? List.of("x") : List.of()));
        long[] bits = random.longs(DocSet.words(3000)).toArray();
        DocSet some = DocSet.ofBits(bits, 3000);
        for (int trial = 0; trial < 300; trial++) {
            int first = trial == 0 ? 0 : random.nextInt(3001);
            int end = trial == 0 ? 3000 : first + random.nextInt(3001 - first);
            int[] within =
                    Arrays.stream(list).filter(d -> d >= first && d < end).toArray();
            PostingsCursor cursor = segment.cursor(0, first);

            assertThat(toArray(segment.postings(0, first, end))).isEqualTo(within);
            assertThat(segment.frequency(0, first, end)).isEqualTo(within.length);
            assertThat(cursor.countBelow(end, bits))
                    .isEqualTo(Arrays.stream(within).filter(some::contains).count());
            assertThat(cursor.advance(first))
                    .as("it never goes back")
                    .isEqualTo(Arrays.stream(list).filter(d -> d >= end).min().orElse(PostingsCursor.END));
        }
    }

    @Test
    void forwardListsHoldEachDocumentsTermsInAscendingOrder() {
        ForwardCursor before = TEXT.prefix().forwardCursor();
        ForwardCursor after = SEALED_TEXT.forwardCursor();
        OpenPrefix prefix = TEXT.prefix();
        for (int document = 0; document < TEXT.documents(); document += 7) {
            int[] expected = IntStream.range(0, before.read(document))
                    .map(i -> SEALED_TEXT.find(prefix.term(before.term(i))))
                    .sorted()
                    .toArray();

            assertThat(IntStream.range(0, after.read(document)).map(after::term).toArray())
                    .isEqualTo(expected);
        }
    }

    @Test
    void theMatrixAndTheFiltersAgreeWithThePostings() {
        MappedMatrix matrix = SEALED_TEXT.largeLists().matrix();
        int[] cells = new int[matrix.size()];
        assertThat(SEALED_TEXT.filters().size())
                .isGreaterThan(SEALED_TEXT.filters().exact());
        for (int row = 0; row < matrix.size(); row += 1 + row / 3) {
            DocList list = SEALED_TEXT.postings(row);
            DocSet documents = DocSet.of(list, SEALED_TEXT.documents());
            matrix.readRow(row, cells);
            for (int term = 0; term < matrix.size(); term++) {
                int count = documents.count(SEALED_TEXT.postings(term));
                assertThat(new int[] {cells[term], matrix.get(row, term)}).containsOnly(count);
            }
            for (int term = 0; term < SEALED_TEXT.filters().size(); term += 5) {
                FilterShape shape = SEALED_TEXT.filterShape(term);
                CardinalityFilter ofRow = filter(shape, list);
                assertThat(SEALED_TEXT.bound(term, ofRow))
                        .isEqualTo(filter(shape, SEALED_TEXT.postings(term)).bound(ofRow));
            }
        }
    }

    @Test
    void aRowsTailListsItsLargestCellsAndBoundsTheRest() {
        LargeLists large = SEALED_TEXT.largeLists();
        ListedCells tails = large.tails().largest();
        assertThat(large.size()).isBetween(100, SEALED_TEXT.terms() - 1);
        assertThat(tails.terms(0)).isNotEmpty();
        for (int row = 0; row < large.size(); row += 1 + row / 10) {
            DocSet documents = DocSet.of(SEALED_TEXT.postings(row), SEALED_TEXT.documents());
            Map<Integer, Integer> listed = new HashMap<>();
            for (int i = 0; i < tails.terms(row).length; i++) {
                listed.put(tails.terms(row)[i], tails.counts(row)[i]);
            }
            Map<Integer, Integer> aboveBound = new HashMap<>();
            int largestOther = 0;
            for (int term = large.size(); term < SEALED_TEXT.terms(); term++) {
                int count = documents.count(SEALED_TEXT.postings(term));
                if (count > tails.bound(row)) {
                    aboveBound.put(term, count);
                } else {
                    largestOther = Math.max(largestOther, count);
                }
            }
            assertThat(listed).isEqualTo(aboveBound);
            assertThat(tails.bound(row)).isEqualTo(largestOther);
        }
    }

    @Test
    void aRowsTailListsItsStrongestOtherCellsInOrderAndBoundsTheRest() {
        LargeLists large = SEALED_TEXT.largeLists();
        ListedCells strongest = large.tails().strongest();
        assertThat(strongest.terms(0)).isNotEmpty();
        for (int row = 0; row < large.size(); row += 1 + row / 10) {
            DocSet documents = DocSet.of(SEALED_TEXT.postings(row), SEALED_TEXT.documents());
            Map<Integer, Integer> counts = new HashMap<>();
            Map<Integer, Integer> strengths = new HashMap<>();
            for (int term = large.size(); term < SEALED_TEXT.terms(); term++) {
                int count = documents.count(SEALED_TEXT.postings(term));
                if (count <= large.tails().largest().bound(row)) {
                    counts.put(term, count);
                    strengths.put(term, (int) Math.ceil(64.0 * count * count / SEALED_TEXT.frequency(term)));
                }
            }
            List<Integer> listed = Arrays.stream(strongest.terms(row)).boxed().toList();
            int bound = strongest.bound(row);

            assertThat(strongest.counts(row))
                    .isEqualTo(listed.stream().mapToInt(counts::get).toArray());
            assertThat(listed.stream().map(strengths::remove).toList())
                    .isSortedAccordingTo(Comparator.reverseOrder())
                    .allMatch(strength -> strength > bound);
            assertThat(Collections.max(strengths.values())).isEqualTo(bound);
        }
    }

    @Test
    void longDocumentsGetOnlyTheRowsThatABuildCanAfford() {
        List<String> terms = IntStream.range(0, 2000).mapToObj(n -> "w" + n).toList();

        SealedSegment segment = seal(open(100, document -> terms));

        // A row costs 2,000 steps for each of its 100 documents, and the build has 64 steps for each posting.
        assertThat(segment.largeLists().size()).isEqualTo(64);
    }

    @Test
    void searchOnlyTermsAreFoundButNeverMet() {
        String hidden = Terms.searchOnly("the");
        OpenSegment open = open(100, document -> document == 7 ? List.of(hidden, "axle") : List.of(hidden));
        for (Segment segment : List.of(open.prefix(), seal(open))) {
            List<String> byPrefix = new ArrayList<>();
            segment.forEachWithPrefix("", term -> byPrefix.add(segment.term(term)));
            segment.forEachWithPrefix(Terms.searchOnly("t"), term -> byPrefix.add(segment.term(term)));

            assertThat(segment.postings(segment.find(hidden)).size()).isEqualTo(100);
            assertThat(segment.terms()).isOne();
            assertThat(segment.forwardPostings()).isOne();
            assertThat(byPrefix).containsExactly("axle", hidden);
        }
    }

    private static CardinalityFilter filter(FilterShape shape, DocList list) {
        return CardinalityFilter.of(shape, list.values(), list.from(), list.to());
    }
}
