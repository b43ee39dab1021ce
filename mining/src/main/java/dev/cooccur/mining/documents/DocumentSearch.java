package dev.cooccur.mining.documents;

import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.documents.SearchStep.Found;
import dev.cooccur.mining.documents.SearchStep.Hit;
import java.util.Comparator;
import java.util.List;

/** Finds a page of the documents that match a query. The first of all are among the first of each instance. */
public final class DocumentSearch {
    private DocumentSearch() {}

    /** The newest hits. With a {@code limit} of 0 it only counts. */
    public static SearchAnswer run(Instances instances, Selection selection, int limit) {
        return run(instances, selection, new Paging(Paging.Sort.NEWEST, null, limit));
    }

    public static SearchAnswer run(Instances instances, Selection selection, Paging paging) {
        List<Found> parts = instances.ask(new SearchStep(selection, paging));
        List<Hit> found = parts.stream()
                .flatMap(part -> part.first().stream())
                .sorted(Comparator.comparing(Hit::cursor, paging.order(Cursor.OLDEST_FIRST)))
                .toList();
        List<Hit> page = found.subList(0, Math.min(paging.limit(), found.size()));
        boolean more = found.size() > page.size() || parts.stream().anyMatch(Found::more);
        return new SearchAnswer(
                parts.stream().mapToLong(Found::documents).sum(),
                parts.stream().mapToLong(Found::hits).sum(),
                page.stream().map(Hit::document).toList(),
                more ? page.get(page.size() - 1).cursor() : null);
    }
}
