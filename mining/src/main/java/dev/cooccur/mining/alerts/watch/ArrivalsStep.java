package dev.cooccur.mining.alerts.watch;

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
     * @param formerStarts for each shard that has gained documents older than all that it had, the time of its oldest
     *     until then
     * @param analysis the generation of the analysis that queries use
     */
    public record Arrivals(
            List<Cursor> cursors, List<Long> runs, long newestTime, List<Long> formerStarts, long analysis) {}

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
        List<Long> formerStarts = new ArrayList<>();
        for (ShardSnapshot shard : view.shards()) {
            long cursor = shard.number() < cursors.size() ? cursors.get(shard.number()) : Long.MAX_VALUE;
            // It may go back: after a crash a shard indexes its last documents again, and they must be seen again.
            long next = 0;
            long start = Long.MAX_VALUE;
            long formerStart = Long.MAX_VALUE;
            for (LiveSegment segment : shard.segments()) {
                next = Math.max(next, segment.info().endSequence());
                newestTime = Math.max(newestTime, segment.info().newestTime());
                long oldestSeen = segment.info().oldestTime();
                start = Math.min(start, oldestSeen);
                if (segment.info().endSequence() > cursor) {
                    deadline.check();
                    oldestSeen = addUnits(segment, cursor, units);
                }
                formerStart = Math.min(formerStart, oldestSeen);
            }
            if (start < formerStart && formerStart != Long.MAX_VALUE) {
                formerStarts.add(formerStart);
            }
            reached.add(new Cursor(shard.number(), next));
        }
        return new Arrivals(reached, units.bounds(1), newestTime, formerStarts, view.analysis());
    }

    @Override
    public Class<Arrivals> answerType() {
        return Arrivals.class;
    }

    /** Adds the units of the new documents, and returns the oldest time of the others. */
    private long addUnits(LiveSegment live, long cursor, Runs units) {
        Segment segment = live.load();
        long previous = Long.MIN_VALUE;
        long oldestSeen = Long.MAX_VALUE;
        for (int document = 0; document < segment.documents(); document++) {
            if (live.sequence(document) >= cursor) {
                long unit = Math.floorDiv(segment.time(document), grain);
                if (unit != previous) {
                    units.add(unit, unit);
                    previous = unit;
                }
            } else {
                oldestSeen = Math.min(oldestSeen, segment.time(document));
            }
        }
        return oldestSeen;
    }
}
