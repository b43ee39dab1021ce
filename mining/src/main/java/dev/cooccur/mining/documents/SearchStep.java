package dev.cooccur.mining.documents;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.memory.Reservation;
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

/** Counts an instance's hits, and reads a page of them from the store. */
public record SearchStep(Selection selection, Paging paging) implements Step<SearchStep.Found> {
    /** Thousands of the largest documents would not fit in the heap. */
    private static final int MAX_MILLION_CHARACTERS = 32;

    /** A character is held as a string, and again in the encoded answer. */
    private static final int BYTES_PER_CHARACTER = 6;

    /** The order of {@link Cursor}. Only a tie in time and sequence, between two shards, has to read the ids. */
    private static final Comparator<Place> OLDEST_FIRST = Comparator.comparingLong(Place::time)
            .thenComparingLong(Place::sequence)
            .thenComparing(place -> place.read().id());

    /** The instance's counts, its first hits in no particular order, and whether more follow them. */
    public record Found(long documents, long hits, List<Hit> first, boolean more) {}

    /** A document and its place in its shard's order of arrival. */
    public record Hit(Document document, long sequence) {
        Cursor cursor() {
            return new Cursor(document.time(), sequence, document.id());
        }
    }

    private record Place(long time, long sequence, LiveSegment segment, int number) {
        Document read() {
            return segment.document(number);
        }
    }

    @Override
    public Found run(IndexView view, Deadline deadline) {
        Query query = view.parse(selection.q());
        PriorityQueue<Place> lastFirst =
                new PriorityQueue<>(paging.order(OLDEST_FIRST).reversed());
        long documents = 0;
        long hits = 0;
        for (Slice slice : view.slices(selection.window())) {
            deadline.check();
            DocSet matched = slice.match(query, deadline);
            documents += slice.size();
            hits += matched.size();
            if (paging.limit() > 0) {
                keepFirst(slice, matched.list(), lastFirst);
            }
        }
        boolean more = lastFirst.size() > paging.limit();
        if (more) {
            lastFirst.remove();
        }
        try (Reservation memory = view.reserve(deadline)) {
            return new Found(documents, hits, read(lastFirst, memory, deadline), more);
        }
    }

    @Override
    public Class<Found> answerType() {
        return Found.class;
    }

    /** Keeps one hit more than the page holds, which shows that another page follows. */
    private void keepFirst(Slice slice, DocList hits, PriorityQueue<Place> lastFirst) {
        int direction = paging.sort() == Paging.Sort.OLDEST ? 1 : -1;
        // A sealed segment is in the order of time, so the walk can stop once it has a page.
        int wanted = slice.segment() instanceof SealedSegment ? paging.limit() + 1 : hits.size();
        for (int i = direction > 0 ? 0 : hits.size() - 1; i >= 0 && i < hits.size() && wanted > 0; i += direction) {
            int number = hits.get(i);
            long time = slice.segment().time(number);
            Cursor after = paging.after();
            if (after != null && direction * compare(time, slice.live(), number, after) <= 0) {
                continue;
            }
            wanted--;
            if (lastFirst.size() <= paging.limit()
                    || direction * Long.compare(time, lastFirst.element().time()) <= 0) {
                lastFirst.add(new Place(time, slice.live().sequence(number), slice.live(), number));
                if (lastFirst.size() > paging.limit() + 1) {
                    lastFirst.remove();
                }
            }
        }
    }

    /** Compares a document with a cursor, oldest first, and reads no more of it than that takes. */
    private static int compare(long time, LiveSegment segment, int number, Cursor cursor) {
        if (time != cursor.time()) {
            return Long.compare(time, cursor.time());
        }
        int bySequence = Long.compare(segment.sequence(number), cursor.sequence());
        return bySequence != 0 ? bySequence : segment.document(number).id().compareTo(cursor.id());
    }

    private List<Hit> read(Iterable<Place> places, Reservation memory, Deadline deadline) {
        List<Hit> hits = new ArrayList<>();
        long characters = 0;
        long mostCharacters = Math.min(MAX_MILLION_CHARACTERS * 1_000_000L, memory.limit() / BYTES_PER_CHARACTER);
        for (Place place : places) {
            deadline.check();
            Document document = place.read();
            characters += characters(document);
            if (characters > mostCharacters) {
                throw new InvalidQueryException("limit=" + paging.limit() + " asks for more than "
                        + mostCharacters / 1_000_000 + " million characters of documents; try limit=" + hits.size());
            }
            memory.grow(BYTES_PER_CHARACTER * characters - memory.bytes());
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
