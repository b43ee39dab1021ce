package dev.cooccur.mining.documents;

import dev.cooccur.index.Document;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.documents.SearchStep.Found;
import dev.cooccur.mining.documents.SearchStep.Hit;
import java.util.Comparator;
import java.util.List;

/** Finds the newest documents that match a query. The newest of all are among the newest of each instance. */
public final class DocumentSearch {
    /** The order of {@link SearchStep}, so that the answer does not depend on where the shards are. */
    private static final Comparator<Hit> NEWEST_FIRST = Comparator.comparingLong(
                    (Hit hit) -> hit.document().time())
            .thenComparingLong(Hit::sequence)
            .thenComparing(hit -> hit.document().id())
            .reversed();

    private DocumentSearch() {}

    /** With a {@code limit} of 0 it only counts. */
    public static SearchAnswer run(Instances instances, Selection selection, int limit) {
        List<Found> parts = instances.ask(new SearchStep(selection, limit));
        List<Document> newest = parts.stream()
                .flatMap(part -> part.newest().stream())
                .sorted(NEWEST_FIRST)
                .limit(limit)
                .map(Hit::document)
                .toList();
        return new SearchAnswer(
                parts.stream().mapToLong(Found::documents).sum(),
                parts.stream().mapToLong(Found::hits).sum(),
                newest);
    }
}
