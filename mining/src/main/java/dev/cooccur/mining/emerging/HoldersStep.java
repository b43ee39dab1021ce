package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.List;

/**
 * Lists the documents that may hold an emerging pair, by the terms that they have.
 *
 * @param rarer the terms that are the rarer one of some pair; a document without any is left out
 * @param doubled the terms that form a pair with themselves; any other needs a second term beside it
 */
public record HoldersStep(Selection window, List<String> terms, boolean[] rarer, boolean[] doubled)
        implements Step<HoldersStep.Holders> {
    /** For each document: its terms, its place among the instance's hits, and its time. */
    public record Holders(PackedLists terms, int[] ordinals, long[] times) {}

    @Override
    public Holders run(IndexView view, Deadline deadline) {
        try (Reservation memory = view.reserve(deadline)) {
            Projection projection = new Projection(
                    new Hits(view, window, deadline),
                    terms,
                    places -> Projection.holdsAny(places, rarer) && (places.size() > 1 || doubled[places.getInt(0)]),
                    memory);
            return new Holders(projection.documents(), projection.ordinals(), projection.times());
        }
    }

    @Override
    public Class<Holders> answerType() {
        return Holders.class;
    }
}
