package dev.cooccur.mining.stories;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Extent;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.stories.SurveyStep.Survey;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the stories of a query in step with the index. Nothing of it is stored: a new scan reads the same documents and
 * finds the same stories. One thread at a time may use it.
 *
 * <p>Documents are read once, in order of time. When the index gains or loses one before the point that the scan has
 * reached, the scan goes back to its last checkpoint before that document, or else starts again.
 */
public final class StoryScan {
    /** The most heap that a scan takes: its history, half as much again for rewinds, and its stories. */
    public static final long MAX_BYTES = StoryDetector.HISTORY_BYTES * 3 / 2 + EndedStories.MAX_BYTES;

    /** A live scan goes back this far at once. */
    private static final int QUICK_REWIND_DOCUMENTS = 20_000;

    /** A live scan goes back no further than this. */
    private static final int LONGEST_REWIND_DOCUMENTS = 1_000_000;

    /** A live scan spends no more than about a fifth of its time on long rewinds. */
    private static final int REST_FACTOR = 4;

    private static final long NONE = Long.MAX_VALUE;

    private final StoryQuery query;
    private final boolean live;
    private final long historyBytes;
    private final Map<DetectedStory, StorySummary> summaries = new HashMap<>();
    private long from;
    private @Nullable Pass pass;
    private @Nullable Survey survey;
    private long caughtUpTo = Long.MIN_VALUE;
    private long staleFrom = NONE;
    private Duration behindFor = Duration.ZERO;
    private Deadline rest = Deadline.after(Duration.ZERO);
    private double progress;

    /** A scan for the stories from a time on, which reads the history that they need from before that time. */
    public StoryScan(StoryQuery query, long from) {
        this(query, from, false, StoryDetector.HISTORY_BYTES);
    }

    StoryScan(StoryQuery query, long from, boolean live, long historyBytes) {
        this.query = query;
        this.from = from;
        this.live = live;
        this.historyBytes = historyBytes;
    }

    /**
     * A scan that puts the present first. It takes very late documents in a little later, so that a trickle of them
     * cannot keep it from catching up, and it may forget stories that have ended and that it has already listed.
     */
    public static StoryScan live(StoryQuery query, long from) {
        return new StoryScan(query, from, true, StoryDetector.HISTORY_BYTES);
    }

    /**
     * Reads the documents before a time. It can be called again after any exception.
     *
     * @param pause when to stop, after at least one page of documents
     * @return whether it has read them all
     */
    public boolean advance(Instances instances, long to, Deadline pause) {
        long began = System.nanoTime();
        Pass current = reconcile(instances);
        while (caughtUpTo < to) {
            if (!current.readPage(instances, to)) {
                caughtUpTo = to;
            } else if (pause.hasPassed()) {
                progress = current.progress(instances, to);
                behindFor = behindFor.plusNanos(System.nanoTime() - began);
                return false;
            }
        }
        if (!behindFor.isZero()) {
            rest = Deadline.after(behindFor.multipliedBy(REST_FACTOR));
            behindFor = Duration.ZERO;
        }
        progress = 1;
        return true;
    }

    /** The share of its documents that it had read when {@link #advance} last returned. */
    public double progress() {
        return progress;
    }

    /** An estimate of the heap that it takes now. */
    public long bytes() {
        return pass == null ? 0 : pass.detector().bytes() + summaries.size() * StorySummary.TYPICAL_BYTES;
    }

    /** The time from which it lists stories. That of a live scan moves up when it forgets. */
    public long from() {
        return from;
    }

    /** Whether a live scan has seen very late documents that it has not taken in yet. */
    public boolean hasPostponed() {
        return staleFrom != NONE;
    }

    /** The earliest time from which it has every story, which can be before or after the one that it was made for. */
    long coveredFrom() {
        if (pass == null) {
            return from;
        }
        return Math.max(
                pass.origin() == Long.MIN_VALUE ? Long.MIN_VALUE : from,
                pass.detector().rememberedFrom());
    }

    /**
     * The stories that overlap a range, each as the documents before the range's end made it, in order of detection.
     *
     * @throws InvalidQueryException if the range has more stories than a scan can hold
     */
    public List<DetectedStory> stories(Window range) {
        if (pass == null) {
            return List.of();
        }
        if (!live && range.from() < pass.detector().rememberedFrom()) {
            throw new InvalidQueryException(
                    "the range has too many stories to hold in memory; narrow it, or use sensitivity=low");
        }
        return pass.detector().stories(range);
    }

    /** Summarises some of its stories, on the snapshot that it was last advanced on. Summaries are kept for reuse. */
    public List<StorySummary> summaries(Instances instances, List<DetectedStory> stories) {
        if (summaries.size() > StorySummary.MOST_KEPT) {
            summaries.keySet().retainAll(new HashSet<>(stories));
        }
        return stories.stream()
                .map(story -> summaries.computeIfAbsent(story, unknown -> StorySummaries.of(instances, unknown)))
                .toList();
    }

    /** Goes back as far as the changes to the index demand. Nothing is altered until every step has answered. */
    private Pass reconcile(Instances instances) {
        Pass current = pass;
        Survey before = survey;
        if (current == null || before == null) {
            return restart(instances, new SurveyStep(Map.of(), new long[0]).ask(instances));
        }
        long quick = current.checkpointWithin(QUICK_REWIND_DOCUMENTS);
        Survey now = new SurveyStep(before.cursors(), new long[] {current.origin(), quick}).ask(instances);
        if (!now.analysis().equals(before.analysis())
                || !now.cursors().keySet().equals(before.cursors().keySet())) {
            return restart(instances, now);
        }
        long changed = Math.min(staleFrom, now.earliest()[0]);
        boolean lostDocuments = now.documents() != before.documents() + now.arrived();
        if (lostDocuments) {
            changed = Math.min(
                    changed,
                    current.firstChange(instances, now.oldest() > before.oldest() ? now.oldest() : Long.MIN_VALUE));
        }
        long postponed = NONE;
        if (live && changed < quick && !(behindFor.isZero() && rest.hasPassed())) {
            postponed = changed;
            changed = now.earliest()[1];
        }
        if (!current.rewind(changed)) {
            if (live && behindFor.isZero()) {
                long newest = Extent.newestTime(instances).orElse(changed);
                from = Math.max(Math.max(from, changed), reach(instances, newest, 0, LONGEST_REWIND_DOCUMENTS));
            }
            return restart(instances, now);
        }
        long firstAffected = lostDocuments ? Long.MIN_VALUE : changed;
        summaries.keySet().removeIf(story -> story.last() >= firstAffected);
        caughtUpTo = changed == NONE ? caughtUpTo : Long.MIN_VALUE;
        staleFrom = postponed;
        survey = now;
        return current;
    }

    /** Starts early enough to fill the history twice: once as a baseline, and once for the stories under way. */
    private Pass restart(Instances instances, Survey now) {
        long origin = from <= now.oldest()
                ? Long.MIN_VALUE
                : Math.max(
                        reach(instances, from, 2 * History.SPAN, 2 * History.MIN_DOCUMENTS),
                        reach(instances, from, 0, History.mostDocuments(historyBytes)));
        pass = new Pass(query, origin, new StoryDetector(query, historyBytes));
        survey = now;
        summaries.clear();
        caughtUpTo = Long.MIN_VALUE;
        staleFrom = NONE;
        progress = 0;
        return pass;
    }

    /** A time from which the stream has at least this length and these many documents before {@code end}. */
    private long reach(Instances instances, long end, long length, long documents) {
        long oldest = Extent.oldestTime(instances).orElse(end);
        long found = 0;
        for (long back = Math.max(length, 1_000), to = end; to > oldest; to = end - back, back += back / 4) {
            found += CountStep.ask(instances, List.of(new Selection(query.q(), new Window(end - back, to))))[0];
            if (found >= documents && end - back > oldest) {
                return end - back;
            }
        }
        return Long.MIN_VALUE;
    }
}
