package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.TermGatherer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts partners straight from the segments: a term's postings lead to its documents, and their forward lists to the
 * partners. It copies no document, so its memory depends on the number of terms and segments, and not on the traffic.
 */
final class InPlaceRows implements PartnerCounts.Source {
    private final List<Part> parts = new ArrayList<>();
    private final TermGatherer gatherer = new TermGatherer();
    private final Deadline deadline;

    private record Part(Slice slice, DocSet documents, TermPlaces terms) {}

    /** Counts among the hits that hold a {@code wanted} term. */
    InPlaceRows(Hits hits, List<String> terms, boolean[] wanted, Reservation memory) {
        deadline = hits.deadline();
        int[] required =
                IntStream.range(0, wanted.length).filter(term -> wanted[term]).toArray();
        hits.forEach((slice, all) -> {
            TermPlaces places = new TermPlaces(slice.segment(), terms);
            // The hits may be held both as a list and as bits.
            memory.grow(places.bytes()
                    + (long) Integer.BYTES * all.size()
                    + slice.segment().documents() / Byte.SIZE);
            DocSet documents = required.length == wanted.length ? all : holdingAny(slice, all, places, required);
            parts.add(new Part(slice, documents, places));
        });
    }

    @Override
    public void addRow(int term, PartnerCounts into) {
        for (Part part : parts) {
            int number = part.terms().number(term);
            if (number == Segment.ABSENT || part.documents().isEmpty()) {
                continue;
            }
            deadline.check();
            DocList documents = (part.documents().size() == part.slice().size()
                            ? part.slice().postings(number)
                            : part.slice().intersect(number, part.documents()))
                    .list();
            gatherer.gather(part.slice().segment(), documents, (numbers, length) -> {
                for (int i = 0; i < length; i++) {
                    int partner = part.terms().place(numbers[i]);
                    if (partner >= term) {
                        into.add(partner);
                    }
                }
            });
        }
    }

    private static DocSet holdingAny(Slice slice, DocSet hits, TermPlaces places, int[] terms) {
        int universe = slice.segment().documents();
        long[] bits = new long[DocSet.words(universe)];
        Arrays.stream(terms)
                .map(places::number)
                .filter(number -> number != Segment.ABSENT)
                .forEach(number ->
                        DocSet.addTo(bits, slice.intersect(number, hits).list()));
        return DocSet.ofBits(bits, universe);
    }
}
