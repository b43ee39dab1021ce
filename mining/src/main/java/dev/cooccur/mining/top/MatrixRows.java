package dev.cooccur.mining.top;

import dev.cooccur.index.query.Query;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rows of a segment's matrix that a query's hits could be counted from.
 *
 * @param terms large terms, most frequent first
 * @param inEveryHit whether there is one term, and every hit holds it
 */
record MatrixRows(int[] terms, boolean inEveryHit) {
    private static final MatrixRows NONE = new MatrixRows(new int[0], false);

    static MatrixRows of(Query query, SealedSegment segment) {
        if (query instanceof Query.Term term) {
            int number = segment.find(term.term());
            boolean large =
                    number != Segment.ABSENT && number < segment.largeLists().size();
            return large ? new MatrixRows(new int[] {number}, true) : NONE;
        }
        if (query instanceof Query.Or or) {
            // A bare word is an OR of its spellings, of which a segment mostly has one.
            List<Query> present = new ArrayList<>(or.clauses());
            present.removeIf(
                    clause -> clause instanceof Query.Term term && segment.find(term.term()) == Segment.ABSENT);
            if (present.size() == 1) {
                return of(present.get(0), segment);
            }
            int[] terms = present.stream()
                    .flatMapToInt(clause -> Arrays.stream(of(clause, segment).terms))
                    .sorted()
                    .toArray();
            return new MatrixRows(terms, false);
        }
        MatrixRows narrowest = NONE;
        if (query instanceof Query.And and) {
            // A row's documents that are no hits must be taken out, so the fewer it has the better.
            for (Query clause : and.clauses()) {
                MatrixRows rows = of(clause, segment);
                narrowest = rows.documents(segment) < narrowest.documents(segment) ? rows : narrowest;
            }
        }
        return narrowest;
    }

    private long documents(SealedSegment segment) {
        long sum = 0;
        for (int term : terms) {
            sum += segment.frequency(term);
        }
        return terms.length == 0 ? Long.MAX_VALUE : sum;
    }
}
