package dev.cooccur.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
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

        do {
            check(published.get());
        } while (!writer.isDone());
        writer.join();

        check(published.get());
        assertThat(published.get().filterShape(published.get().find("rest0"))).isNotNull();
    }

    private static void check(OpenPrefix prefix) {
        int documents = prefix.documents();
        assertThat(prefix.frequency(prefix.find("all"))).isEqualTo(documents);
        assertThat(prefix.find("only" + documents)).isEqualTo(Segment.ABSENT);
        assertThat(prefix.term(prefix.find("only" + (documents - 1)))).isEqualTo("only" + (documents - 1));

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
