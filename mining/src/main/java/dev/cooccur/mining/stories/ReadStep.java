package dev.cooccur.mining.stories;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.ForwardCursor;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.shard.LiveSegment;
import dev.cooccur.index.shard.ShardSnapshot;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Step;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Reads the terms of the next hits after a place, in order of place.
 *
 * @param to the first time not to read
 * @param limit the most documents to read; long ones end the page sooner
 */
public record ReadStep(@Nullable String q, Place after, long to, int limit) implements Step<ReadStep.Page> {
    private static final int MAX_POSTINGS = 250_000;

    /** Documents in order, and whether more may follow them. */
    public record Page(List<Observation> documents, boolean more) {}

    /** The page of the whole index. It ends where the first instance's ends that has more. */
    Page ask(Instances instances) {
        List<Page> pages = instances.ask(this);
        Place end = pages.stream()
                .filter(Page::more)
                .map(page -> page.documents().get(page.documents().size() - 1).place())
                .min(Comparator.naturalOrder())
                .orElse(Place.before(to));
        List<Observation> merged = pages.stream()
                .flatMap(page -> page.documents().stream())
                .filter(document -> document.place().compareTo(end) <= 0)
                .sorted(Comparator.comparing(Observation::place))
                .toList();
        return merged.size() > limit
                ? new Page(merged.subList(0, limit), true)
                : new Page(merged, pages.stream().anyMatch(Page::more));
    }

    @Override
    public Page run(IndexView view, Deadline deadline) {
        Map<LiveSegment, Integer> shards = new HashMap<>();
        for (ShardSnapshot shard : view.shards()) {
            shard.segments().forEach(segment -> shards.put(segment, shard.number()));
        }
        Query query = view.parse(q);
        PriorityQueue<Hits> queue = new PriorityQueue<>(Comparator.comparing(Hits::place));
        for (Slice slice : view.slices(new Window(after.time(), to))) {
            deadline.check();
            Hits hits = new Hits(
                    slice,
                    shards.getOrDefault(slice.live(), -1),
                    slice.match(query, deadline).list());
            if (hits.skipPast(after)) {
                queue.add(hits);
            }
        }
        List<Observation> documents = new ArrayList<>();
        for (int postings = 0; !queue.isEmpty() && documents.size() < limit && postings < MAX_POSTINGS; ) {
            Hits hits = queue.remove();
            Observation document = hits.read();
            documents.add(document);
            postings += document.terms().size();
            if (hits.next()) {
                queue.add(hits);
            }
        }
        return new Page(documents, !queue.isEmpty());
    }

    @Override
    public Class<Page> answerType() {
        return Page.class;
    }

    /** A cursor over one slice's hits in order of place. */
    private static final class Hits {
        private final Slice slice;
        private final int shard;
        private final int[] documents;
        private final int end;
        private final ForwardCursor forward;
        private final Int2ObjectOpenHashMap<String> spellings = new Int2ObjectOpenHashMap<>();
        private int at;
        private Place place = Place.before(0);

        Hits(Slice slice, int shard, DocList hits) {
            this.slice = slice;
            this.shard = shard;
            this.forward = slice.segment().forwardCursor();
            at = hits.from();
            end = hits.to();
            // A sealed segment is in this order already, and an open one in order of sequence.
            if (slice.segment() instanceof SealedSegment) {
                documents = hits.values();
            } else {
                documents = hits.values().clone();
                IntArrays.stableSort(
                        documents,
                        at,
                        end,
                        (a, b) -> Long.compare(
                                slice.segment().time(a), slice.segment().time(b)));
            }
        }

        Place place() {
            return place;
        }

        /** Moves to the first hit after a place, and says whether there is one. */
        boolean skipPast(Place after) {
            for (int high = end; at < high; ) {
                int middle = (at + high) >>> 1;
                if (placeOf(middle).compareTo(after) <= 0) {
                    at = middle + 1;
                } else {
                    high = middle;
                }
            }
            at--;
            return next();
        }

        boolean next() {
            if (++at < end) {
                place = placeOf(at);
            }
            return at < end;
        }

        Observation read() {
            String[] terms = new String[forward.read(documents[at])];
            for (int i = 0; i < terms.length; i++) {
                int number = forward.term(i);
                String term = spellings.get(number);
                if (term == null) {
                    term = slice.segment().term(number);
                    spellings.put(number, term);
                }
                terms[i] = term;
            }
            return new Observation(place, Arrays.asList(terms));
        }

        private Place placeOf(int index) {
            return new Place(
                    slice.segment().time(documents[index]), slice.live().sequence(documents[index]), shard);
        }
    }
}
