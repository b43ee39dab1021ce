package dev.cooccur.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Terms;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.Workload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SegmentBuilderTest {
    @Test
    void documentsComeInTimeOrderAndTermsInFrequencyOrder() {
        OpenSegment open = new OpenSegment(4);
        open.add(30, List.of("rare", "common"));
        open.add(-10, List.of("common"));
        open.add(20, List.of("dropped"));
        open.add(-10, List.of("twice", "common"));
        SegmentBuilder builder = new SegmentBuilder();
        builder.add(open.prefix(), document -> document != 2);

        SegmentBuilder.Built built = builder.build();

        assertThat(built.origins()).containsExactly(1, 2, 0);
        assertThat(built.segment().term(0)).isEqualTo("common");
        assertThat(built.segment().find("dropped")).isEqualTo(Segment.ABSENT);
        assertThat(built.segment().postings(built.segment().find("rare")).get(0))
                .isEqualTo(2);
        assertThat(built.segment().documentsBefore(30)).isEqualTo(2);
    }

    @Test
    void termsAreOrderedByCodePointAndNotByUtf16Unit() {
        List<String> ordered = List.of("a", "ab", "abcd", "abcd\uFB00", "abcd\uD83D\uDE00", "\uFB00", "\uD83D\uDE00");
        OpenSegment open = new OpenSegment(1);
        open.add(0, ordered.stream().sorted(Terms.ORDER.reversed()).toList());
        SealedSegment segment = seal(open);
        Vocabulary vocabulary = new Vocabulary();
        int[] shared = segment.numbersIn(vocabulary).byTerm();
        List<String> all = new ArrayList<>();

        segment.forEachWithPrefix("", term -> all.add(segment.term(term)));

        assertThat(all).isEqualTo(ordered);
        assertThat(ordered.stream()
                        .map(term -> vocabulary.orderKey(shared[segment.find(term)]))
                        .toList())
                .isSorted();
    }

    @Test
    void aRowsTailListsItsLargestCellsAndBoundsTheRestAndAllFitsTheBudget() {
        Workload workload = new Workload(1, new TestIndex(1));
        OpenSegment open = new OpenSegment(5000);
        while (!open.isFull()) {
            open.add(0, List.of(workload.document("").text().split(" ")));
        }
        SealedSegment segment = seal(open);
        LargeLists large = segment.largeLists();

        assertThat(large.size()).isBetween(100, segment.terms() - 1);
        RowTails tails = large.tails();
        assertThat(tails.listed().length(0)).isPositive();
        for (int row = 0; row < large.size(); row += 1 + row / 10) {
            DocSet documents = DocSet.of(segment.postings(row), segment.documents());
            Map<Integer, Integer> listed = new HashMap<>();
            for (int i = tails.listed().starts()[row]; i < tails.listed().starts()[row + 1]; i++) {
                listed.put(tails.listed().values()[i], tails.counts()[i]);
            }
            Map<Integer, Integer> aboveBound = new HashMap<>();
            int largestOther = 0;
            for (int term = large.size(); term < segment.terms(); term++) {
                int count = documents.count(segment.postings(term));
                if (count > tails.bounds()[row]) {
                    aboveBound.put(term, count);
                } else {
                    largestOther = Math.max(largestOther, count);
                }
            }
            assertThat(listed).isEqualTo(aboveBound);
            assertThat(tails.bounds()[row]).isEqualTo(largestOther);
        }
        assertThat(large.sizeInBytes() + segment.filters().sizeInBytes())
                .isLessThanOrEqualTo((long) Integer.BYTES * open.postings());
    }

    private static SealedSegment seal(OpenSegment open) {
        SegmentBuilder builder = new SegmentBuilder();
        builder.add(open.prefix(), document -> true);
        return builder.build().segment();
    }
}
