package dev.cooccur.mining.alerts.watch;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.shard.LiveSegment;
import dev.cooccur.index.shard.ShardSnapshot;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import dev.cooccur.mining.alerts.Fingerprints;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Tells, for each of some selections, how many of its hits had arrived by a point in each shard's order of arrival, and
 * which hits are the oldest.
 *
 * @param cursors by shard, the first sequence number after that point
 * @param oldest how many of the oldest hits to name
 */
public record EarlyHitsStep(List<Selection> selections, List<Long> cursors, int oldest)
        implements Step<EarlyHitsStep.Answers> {
    /** In the order of the selections. */
    public record Answers(List<EarlyHits> selections) {}

    /** The hits that arrived before the cursors and after them, and the oldest of all. */
    public record EarlyHits(long before, long after, List<Hit> oldest) {}

    /** A document's time, and the fingerprint of its id. */
    public record Hit(long time, long key) {}

    private record Place(long time, long sequence, LiveSegment segment, int number) {}

    /** The answers over all instances. */
    List<EarlyHits> merged(Instances instances) {
        List<Answers> parts = selections.isEmpty() ? List.of() : instances.ask(this);
        return IntStream.range(0, selections.size())
                .mapToObj(place -> merge(
                        parts.stream().map(part -> part.selections().get(place)).toList()))
                .toList();
    }

    @Override
    public Answers run(IndexView view, Deadline deadline) {
        Map<LiveSegment, Long> cursorOf = new HashMap<>();
        for (ShardSnapshot shard : view.shards()) {
            long cursor = shard.number() < cursors.size() ? cursors.get(shard.number()) : 0;
            shard.segments().forEach(segment -> cursorOf.put(segment, cursor));
        }
        return new Answers(selections.stream()
                .map(selection -> find(view, selection, cursorOf, deadline))
                .toList());
    }

    @Override
    public Class<Answers> answerType() {
        return Answers.class;
    }

    private EarlyHits find(IndexView view, Selection selection, Map<LiveSegment, Long> cursorOf, Deadline deadline) {
        Query query = view.parse(selection.q());
        PriorityQueue<Place> newestFirst = new PriorityQueue<>(Comparator.comparingLong(Place::time)
                .thenComparingLong(Place::sequence)
                .reversed());
        long before = 0;
        long all = 0;
        for (Slice slice : view.slices(selection.window())) {
            deadline.check();
            long cursor = Objects.requireNonNull(cursorOf.get(slice.live()));
            DocList hits = slice.match(query, deadline).list();
            all += hits.size();
            for (int i = 0; i < hits.size(); i++) {
                long sequence = slice.live().sequence(hits.get(i));
                long time = slice.segment().time(hits.get(i));
                before += sequence < cursor ? 1 : 0;
                if (newestFirst.size() < oldest
                        || (oldest > 0 && time <= newestFirst.element().time())) {
                    newestFirst.add(new Place(time, sequence, slice.live(), hits.get(i)));
                    if (newestFirst.size() > oldest) {
                        newestFirst.remove();
                    }
                }
            }
        }
        List<Hit> named = newestFirst.stream()
                .map(place -> new Hit(
                        place.time(),
                        Fingerprints.of(place.segment().document(place.number()).id())))
                .toList();
        return new EarlyHits(before, all - before, named);
    }

    private EarlyHits merge(List<EarlyHits> parts) {
        return new EarlyHits(
                parts.stream().mapToLong(EarlyHits::before).sum(),
                parts.stream().mapToLong(EarlyHits::after).sum(),
                parts.stream()
                        .flatMap(part -> part.oldest().stream())
                        .sorted(Comparator.comparingLong(Hit::time).thenComparingLong(Hit::key))
                        .limit(oldest)
                        .toList());
    }
}
