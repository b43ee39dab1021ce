package dev.cooccur.index.vocabulary;

import static dev.cooccur.index.testing.Segments.open;
import static dev.cooccur.index.testing.Segments.seal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.memory.MemoryBudget;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VocabularyTest {
    private static final int DOCUMENTS = 2000;

    /** Each has 11 terms that all segments share, and one of its own for each document. */
    private static final List<SealedSegment> SEGMENTS = IntStream.range(0, 24)
            .mapToObj(n -> seal(open(DOCUMENTS, d -> List.of("all", "tenth" + d % 10, "only-" + n + "-" + d))))
            .toList();

    private final MemoryBudget budget = new MemoryBudget(2 << 20);
    private final Vocabulary vocabulary = new Vocabulary(budget.open(MemoryUse.TERMS));

    @Test
    void itStaysWithinItsLimitAndKeepsTheFrequentTerms() {
        for (SealedSegment segment : SEGMENTS) {
            vocabulary.add(segment, () -> true);
            assertThat(budget.usedBytes()).isBetween(1L, budget.limitBytes(MemoryUse.TERMS));
        }

        TermNumbers numbers = vocabulary.numbersFor(budget.open(MemoryUse.QUERIES));
        for (SealedSegment segment : SEGMENTS) {
            assertThat(numbers.of(segment).firstNumbers().length).isBetween(11, DOCUMENTS - 1);
        }
    }

    @Test
    void aTermHasOneNumberWhetherOrNotItsSegmentSharesIt() {
        vocabulary.add(SEGMENTS.get(0), () -> true);
        Segment sameTerms = open(50, d -> List.of("only-0-" + d, "only-1-" + d)).prefix();
        List<Segment> segments = List.of(SEGMENTS.get(0), SEGMENTS.get(1), sameTerms);
        TermNumbers numbers = vocabulary.numbersFor(budget.open(MemoryUse.QUERIES));
        vocabulary.add(SEGMENTS.get(1), () -> true);

        for (Segment segment : segments) {
            for (int term = 0; term < segment.terms(); term++) {
                int number = numbers.of(segment).numberOf(term);
                assertThat(numbers.term(number)).isEqualTo(segment.term(term));
                for (Segment other : segments) {
                    assertThat(numbers.of(other).termOf(number)).isEqualTo(other.find(segment.term(term)));
                }
            }
        }
        assertThat(numbers.size()).isEqualTo(11 + 2 * DOCUMENTS);
    }

    @Test
    void anOpenSegmentRemembersOnlyNumbersThatTheAskingQueryShares() {
        Segment open = open(1, d -> List.of("only-1-7")).prefix();
        vocabulary.add(SEGMENTS.get(0), () -> true);
        TermNumbers earlier = vocabulary.numbersFor(budget.open(MemoryUse.QUERIES));
        vocabulary.add(SEGMENTS.get(1), () -> true);
        TermNumbers later = vocabulary.numbersFor(budget.open(MemoryUse.QUERIES));
        vocabulary.add(SEGMENTS.get(2), () -> true);
        vocabulary.remove(SEGMENTS.get(0));
        vocabulary.remove(SEGMENTS.get(2));
        TermNumbers renumbered = vocabulary.numbersFor(budget.open(MemoryUse.QUERIES));

        for (TermNumbers numbers : List.of(later, earlier, later, renumbered, later, renumbered)) {
            assertThat(numbers.term(numbers.of(open).numberOf(0))).isEqualTo("only-1-7");
        }
    }

    @Test
    void anEndlessStreamOfNewTermsLevelsOffWhileOldSegmentsLeave() {
        for (int i = 0; i < SEGMENTS.size(); i++) {
            vocabulary.add(SEGMENTS.get(i), () -> true);
            if (i > 0) {
                vocabulary.remove(SEGMENTS.get(i - 1));
            }
            assertThat(vocabulary.size()).isBetween(11 + DOCUMENTS, 2 * (11 + DOCUMENTS));
        }
    }

    @Test
    void termsThatOneQueryCannotHoldAreNumberedInSeveralPasses() {
        Reservation query = budget.open(MemoryUse.QUERIES);
        AtomicInteger passes = new AtomicInteger();

        List<String> met = TermNumbers.inPasses(
                vocabulary,
                query,
                numbers -> {
                    Set<Integer> distinct = new HashSet<>();
                    for (SealedSegment segment : SEGMENTS) {
                        IntStream.range(0, segment.terms())
                                .map(numbers.of(segment)::numberOf)
                                .filter(number -> number != Segment.ABSENT)
                                .forEach(distinct::add);
                    }
                    passes.incrementAndGet();
                    return distinct.stream().map(numbers::term).toList();
                },
                (one, other) -> {
                    List<String> both = new ArrayList<>(one);
                    both.addAll(other);
                    return both;
                });

        assertThat(passes).hasValueGreaterThan(1);
        assertThat(met.size()).isEqualTo(new HashSet<>(met).size()).isEqualTo(11 + SEGMENTS.size() * DOCUMENTS);
        assertThat(query.bytes()).isZero();
    }
}
