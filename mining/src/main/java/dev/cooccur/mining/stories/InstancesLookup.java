package dev.cooccur.mining.stories;

import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.stories.FetchStep.Stored;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks up the stream that {@code q} selects, in one snapshot of all instances. */
record InstancesLookup(Instances instances, @Nullable String q) implements IndexLookup {
    @Override
    public int[] wordCounts(List<Place> documents) {
        Map<Place, Stored> found = FetchStep.ask(instances, documents);
        return documents.stream()
                .map(found::get)
                .mapToInt(stored -> stored == null ? Integer.MAX_VALUE : stored.words())
                .toArray();
    }

    @Override
    public long[] count(List<String> terms, List<Window> windows) {
        String all = terms.isEmpty() ? q : StoryQueries.anyOf(List.of(terms), q);
        return CountStep.ask(
                instances,
                windows.stream().map(window -> new Selection(all, window)).toList());
    }
}
