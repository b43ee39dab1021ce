package dev.cooccur.mining.documents;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.shard.LiveSegment;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** Counts an instance's hits, and reads the newest {@code limit} of them from the store. */
public record SearchStep(Selection selection, int limit) implements Step<SearchStep.Found> {
    /** Thousands of the largest documents would not fit in the heap. */
    private static final int MAX_MILLION_CHARACTERS = 32;

    /** Equal times go by arrival in the shard. Only a tie in both, between two shards, has to read the ids. */
    private static final Comparator<Place> OLDEST_FIRST = Comparator.comparingLong(Place::time)
            .thenComparingLong(Place::sequence)
            .thenComparing(place -> place.read().id());

    /** The instance's counts, and its newest hits in no particular order. */
    public record Found(long documents, long hits, List<Hit> newest) {}

    /** A document and its place in its shard's order of arrival. */
    public record Hit(Document document, long sequence) {}

    private record Place(long time, long sequence, LiveSegment segment, int number) {
        Document read() {
            return segment.document(number);
        }
    }

    @Override
    public Found run(IndexView view, Deadline deadline) {
        Query query = view.parse(selection.q());
        PriorityQueue<Place> newest = new PriorityQueue<>(OLDEST_FIRST);
        long documents = 0;
        long hits = 0;
        for (Slice slice : view.slices(selection.window())) {
            deadline.check();
            DocSet matched = slice.match(query, deadline);
            documents += slice.size();
            hits += matched.size();
            if (limit > 0) {
                keepNewest(slice, matched.list(), newest);
            }
        }
        return new Found(documents, hits, read(newest, deadline));
    }

    @Override
    public Class<Found> answerType() {
        return Found.class;
    }

    private void keepNewest(Slice slice, DocList hits, PriorityQueue<Place> newest) {
        // A sealed segment is in this very order, so only its last hits can count.
        int first = slice.segment() instanceof SealedSegment ? Math.max(0, hits.size() - limit) : 0;
        for (int i = hits.size() - 1; i >= first; i--) {
            int number = hits.get(i);
            long time = slice.segment().time(number);
            if (newest.size() < limit || time >= newest.element().time()) {
                newest.add(new Place(time, slice.live().sequence(number), slice.live(), number));
                if (newest.size() > limit) {
                    newest.remove();
                }
            }
        }
    }

    private List<Hit> read(Iterable<Place> places, Deadline deadline) {
        List<Hit> hits = new ArrayList<>();
        long characters = 0;
        for (Place place : places) {
            deadline.check();
            Document document = place.read();
            characters += characters(document);
            if (characters > MAX_MILLION_CHARACTERS * 1_000_000L) {
                throw new InvalidQueryException("limit=" + limit + " asks for more than " + MAX_MILLION_CHARACTERS
                        + " million characters of documents; try limit=" + hits.size());
            }
            hits.add(new Hit(document, place.sequence()));
        }
        return hits;
    }

    private static long characters(Document document) {
        Stream<String> values = document.fields().values().stream().flatMap(List::stream);
        long rest = Stream.concat(document.terms().stream(), values)
                .mapToLong(String::length)
                .sum();
        return rest + (document.text() == null ? 0 : document.text().length());
    }
}
