package dev.cooccur.mining.volume;

import static dev.cooccur.mining.volume.MinuteCounts.DAY;
import static dev.cooccur.mining.volume.MinuteCounts.MINUTE_MILLIS;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.stories.Sensitivity;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rises of one query's hits. It keeps the counts that it has read, so looking at the present again reads only
 * the minutes in which documents have arrived. It serves one thread and one analysis; a call that throws may be repeated.
 */
public final class VolumeScan {
    /** A rise that lasts is the new normal within days, so one that is under way began no earlier than this. */
    private static final int LONGEST_RISE_DAYS = 7;

    /** A long range is read in parts of this many days, which bounds the counts that are held. */
    private static final int DAYS_AT_ONCE = 64;

    private final MinuteCounts counts;
    private final Sensitivity sensitivity;

    public VolumeScan(@Nullable String q, Sensitivity sensitivity) {
        this.counts = new MinuteCounts(q);
        this.sensitivity = sensitivity;
    }

    public long bytes() {
        return counts.bytes();
    }

    /** Must be told the times of all documents that arrive between two calls of {@link #rises}. */
    public void arrived(Window times) {
        counts.invalidate(times);
    }

    /**
     * The rises that reach into a range, as they stood at its end, oldest first. Both ends must be finite. The answer is
     * empty if the pause came while the first counts were being read; the next call goes on from there.
     */
    public Optional<List<Rise>> rises(Instances instances, Window range, Deadline pause) {
        long firstDay = Math.floorDiv(range.from(), DAY * MINUTE_MILLIS) - LONGEST_RISE_DAYS;
        long end = Math.floorDiv(range.to() - 1, MINUTE_MILLIS) + 1;
        counts.dropIfExpired();
        RiseFinder finder = new RiseFinder(counts, sensitivity);
        for (long day = firstDay; day * DAY < end; day += DAYS_AT_ONCE) {
            instances.deadline().check();
            long to = Math.min(end, (day + DAYS_AT_ONCE) * DAY);
            long oldest = day - UsualHits.HISTORY_DAYS;
            counts.forgetBefore(oldest);
            if (!counts.load(instances, oldest, Math.floorDiv(to - 1, DAY), day == firstDay ? pause : Deadline.NONE)) {
                return Optional.empty();
            }
            finder.walk(day * DAY, to);
        }
        return Optional.of(finder.rises().stream()
                .filter(rise -> range.overlaps(rise.from(), rise.to() - 1))
                .toList());
    }
}
