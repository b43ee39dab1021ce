package dev.cooccur.mining.alerts;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.shard.LiveSegment;
import dev.cooccur.index.shard.ShardSnapshot;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the document times that have arrived since a point in each shard's order of arrival. That order is stored with
 * the documents, so a cursor holds through rebuilds, restarts and moves to another instance.
 *
 * @param cursors by shard, the first sequence number not yet seen; a shard without one reports nothing new
 * @param grain times are reported in units of this many milliseconds, rounded down
 */
public record ArrivalsStep(List<Long> cursors, long grain) implements Step<ArrivalsStep.Arrivals> {
    /**
     * What an instance has.
     *
     * @param cursors the new cursor of each of its shards
     * @param runs the first and last of each run of units that has a new document
     * @param newestTime no document is later than this
     */
    public record Arrivals(List<Cursor> cursors, List<Long> runs, long newestTime) {}

    public record Cursor(int shard, long next) {}

    /** Cursors that stand after every document there is now. */
    public static List<Long> present(Instances instances) {
        return cursors(instances.ask(new ArrivalsStep(List.of(), 1)));
    }

    static List<Long> cursors(List<Arrivals> instances) {
        return instances.stream()
                .flatMap(arrivals -> arrivals.cursors().stream())
                .sorted(Comparator.comparingInt(Cursor::shard))
                .map(Cursor::next)
                .toList();
    }

    @Override
    public Arrivals run(IndexView view, Deadline deadline) {
        List<Cursor> reached = new ArrayList<>();
        Runs units = new Runs();
        long newestTime = Long.MIN_VALUE;
        for (ShardSnapshot shard : view.shards()) {
            long cursor = shard.number() < cursors.size() ? cursors.get(shard.number()) : Long.MAX_VALUE;
            // It may go back: after a crash a shard indexes its last documents again, and they must be seen again.
            long next = 0;
            for (LiveSegment segment : shard.segments()) {
                next = Math.max(next, segment.info().endSequence());
                newestTime = Math.max(newestTime, segment.info().newestTime());
                if (segment.info().endSequence() > cursor) {
                    deadline.check();
                    addUnits(segment, cursor, units);
                }
            }
            reached.add(new Cursor(shard.number(), next));
        }
        return new Arrivals(reached, units.bounds(1), newestTime);
    }

    @Override
    public Class<Arrivals> answerType() {
        return Arrivals.class;
    }

    private void addUnits(LiveSegment live, long cursor, Runs units) {
        Segment segment = live.load();
        long previous = Long.MIN_VALUE;
        for (int document = 0; document < segment.documents(); document++) {
            if (live.sequence(document) >= cursor) {
                long unit = Math.floorDiv(segment.time(document), grain);
                if (unit != previous) {
                    units.add(unit, unit);
                    previous = unit;
                }
            }
        }
    }
}
