package dev.cooccur.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class OpenSegmentTest {
    private static final int DOCUMENTS = 60_000;

    @Test
    void aPrefixStaysAsItWasWhileAnotherThreadAdds() {
        OpenSegment segment = new OpenSegment(DOCUMENTS);
        segment.add(0, terms(0));
        AtomicReference<OpenPrefix> published = new AtomicReference<>(segment.prefix());
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            for (int document = 1; document < DOCUMENTS; document++) {
                segment.add(document, terms(document));
                published.set(segment.prefix());
            }
        });

        Vocabulary vocabulary = new Vocabulary();
        do {
            check(published.get(), vocabulary);
        } while (!writer.isDone());
        writer.join();

        check(published.get(), vocabulary);
        assertThat(published.get().filterShape(published.get().find("rest0"))).isNotNull();
    }

    @Test
    void anEarlierPrefixDoesNotSeeTheSharedNumbersOfALaterOne() {
        OpenSegment segment = new OpenSegment(300);
        Vocabulary vocabulary = new Vocabulary();
        List<SharedNumbers> numbers = new ArrayList<>();
        List<OpenPrefix> prefixes = new ArrayList<>();
        while (!segment.isFull()) {
            segment.add(0, terms(segment.documents()));
            prefixes.add(segment.prefix());
            numbers.add(segment.prefix().numbersIn(vocabulary));
        }

        for (int i = 0; i < prefixes.size(); i += 7) {
            OpenPrefix prefix = prefixes.get(i);
            for (int shared = 0; shared < vocabulary.size(); shared++) {
                int expected = prefix.find(vocabulary.term(shared));
                assertThat(numbers.get(i).termOf(shared)).isEqualTo(expected);
                assertThat(prefix.numbersIn(vocabulary).termOf(shared)).isEqualTo(expected);
            }
        }
    }

    private static void check(OpenPrefix prefix, Vocabulary vocabulary) {
        int documents = prefix.documents();
        assertThat(prefix.frequency(prefix.find("all"))).isEqualTo(documents);
        assertThat(prefix.find("only" + documents)).isEqualTo(Segment.ABSENT);
        int newest = prefix.find("only" + (documents - 1));
        assertThat(vocabulary.term(prefix.numbersIn(vocabulary).byTerm()[newest]))
                .isEqualTo("only" + (documents - 1));

        int term = prefix.find("rest0");
        DocList postings = prefix.postings(term);
        assertThat(postings.size()).isEqualTo((documents + 499) / 500);
        FilterShape shape = prefix.filterShape(term);
        if (shape != null) {
            CardinalityFilter same = CardinalityFilter.of(shape, postings.values(), postings.from(), postings.to());
            assertThat(prefix.bound(term, same)).isGreaterThanOrEqualTo(postings.size());
        }
    }

    private static List<String> terms(int document) {
        return List.of("all", "rest" + document % 500, "only" + document);
    }
}
