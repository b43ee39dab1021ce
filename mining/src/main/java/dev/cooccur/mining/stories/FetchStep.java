package dev.cooccur.mining.stories;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.shard.LiveSegment;
import dev.cooccur.index.shard.ShardSnapshot;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads documents from the store by their places. Each instance answers for those that it has. */
public record FetchStep(List<Place> places) implements Step<FetchStep.Fetched> {
    /** A title or an example comes from the start of a text. */
    private static final int MAX_CHARACTERS = 2_000;

    /** What one instance has. */
    public record Fetched(List<Stored> documents) {}

    /**
     * A document.
     *
     * @param text its start; empty if it has none
     * @param words the words of that text, stop words included, and its sender's own terms
     * @param labels its sender's own terms and its fields, to show in place of a text
     */
    public record Stored(Place place, String id, String text, int words, String labels) {}

    /** A document that has been deleted since its place was read is left out. */
    static Map<Place, Stored> ask(Instances instances, List<Place> places) {
        Map<Place, Stored> found = new HashMap<>();
        if (!places.isEmpty()) {
            instances
                    .ask(new FetchStep(places))
                    .forEach(fetched -> fetched.documents().forEach(stored -> found.put(stored.place(), stored)));
        }
        return found;
    }

    @Override
    public Fetched run(IndexView view, Deadline deadline) {
        List<Stored> documents = new ArrayList<>();
        for (ShardSnapshot shard : view.shards()) {
            for (LiveSegment live : shard.segments()) {
                for (Place place : places) {
                    int number = place.shard() == shard.number() ? find(live, place) : -1;
                    if (number >= 0 && !live.deleted().contains(number)) {
                        deadline.check();
                        documents.add(stored(place, live.document(number), view));
                    }
                }
            }
        }
        return new Fetched(documents);
    }

    @Override
    public Class<Fetched> answerType() {
        return Fetched.class;
    }

    /** A binary search: a sealed segment is ordered by time and then sequence, an open one by sequence alone. */
    private static int find(LiveSegment live, Place place) {
        if (place.sequence() < live.info().firstSequence()
                || place.sequence() >= live.info().endSequence()) {
            return -1;
        }
        Segment segment = live.load();
        for (int low = 0, high = segment.documents(); low < high; ) {
            int middle = (low + high) >>> 1;
            long time = segment instanceof SealedSegment ? segment.time(middle) : place.time();
            int order = new Place(time, live.sequence(middle), place.shard()).compareTo(place);
            if (order == 0) {
                return middle;
            } else if (order < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return -1;
    }

    private static Stored stored(Place place, Document document, IndexView view) {
        String text = start(Objects.requireNonNullElse(document.text(), "").strip());
        List<String> labels = new ArrayList<>(document.terms());
        document.fields().forEach((name, values) -> values.forEach(value -> labels.add(name + ":" + value)));
        int words = view.analyzer().words(text).size() + document.terms().size();
        return new Stored(place, document.id(), text, words, text.isEmpty() ? start(String.join(", ", labels)) : "");
    }

    private static String start(String text) {
        if (text.length() <= MAX_CHARACTERS) {
            return text;
        }
        return text.substring(0, MAX_CHARACTERS - (Character.isLowSurrogate(text.charAt(MAX_CHARACTERS)) ? 1 : 0));
    }
}
