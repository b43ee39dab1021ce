package dev.cooccur.index.segment;

import dev.cooccur.sets.filter.AppendableFilter;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The first documents of an {@link OpenSegment}. Documents and terms are numbered in order of arrival. */
public final class OpenPrefix implements Segment {
    private final OpenSegment whole;
    private final int documents;
    private final int terms;
    private final long[] times;
    private final OpenTerm[] byNumber;
    private final PackedLists forward;

    OpenPrefix(OpenSegment whole, int documents, int terms, long[] times, OpenTerm[] byNumber, PackedLists forward) {
        this.whole = whole;
        this.documents = documents;
        this.terms = terms;
        this.times = times;
        this.byNumber = byNumber;
        this.forward = forward;
    }

    @Override
    public int documents() {
        return documents;
    }

    @Override
    public int terms() {
        return terms;
    }

    @Override
    public long time(int document) {
        return times[document];
    }

    @Override
    public String term(int term) {
        return byNumber[term].text;
    }

    @Override
    public int find(String term) {
        OpenTerm found = whole.find(term);
        return found != null && found.number < terms ? found.number : ABSENT;
    }

    @Override
    public void forEachWithPrefix(String prefix, IntConsumer action) {
        for (int term = 0; term < terms; term++) {
            if (term(term).startsWith(prefix)) {
                action.accept(term);
            }
        }
    }

    @Override
    public DocList postings(int term) {
        return byNumber[term].postings(documents);
    }

    @Override
    public int frequency(int term) {
        return byNumber[term].frequency(documents);
    }

    @Override
    public PackedLists forward() {
        return forward;
    }

    @Override
    public @Nullable FilterShape filterShape(int term) {
        AppendableFilter filter = byNumber[term].filter();
        return filter == null ? null : filter.shape();
    }

    @Override
    public int bound(int term, CardinalityFilter other) {
        return Objects.requireNonNull(byNumber[term].filter()).bound(other);
    }

    @Override
    public SharedNumbers numbersIn(Vocabulary vocabulary) {
        return whole.sharedNumbers(this, vocabulary);
    }
}
