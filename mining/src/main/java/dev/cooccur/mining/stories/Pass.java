package dev.cooccur.mining.stories;

import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.stories.ReadStep.Page;
import java.util.ArrayList;
import java.util.List;

/** Feeds a detector with the index's documents from an origin on, page by page, and leaves checkpoints to go back to. */
final class Pass {
    private static final int PAGE_DOCUMENTS = 10_000;
    private static final int MAX_CHECKPOINTS = 12;

    /** Documents of one time go to the detector together, up to this many postings. */
    private static final int MAX_BATCH_POSTINGS = 100_000;

    private final StoryQuery query;
    private final long origin;
    private final StoryDetector detector;
    private final List<Checkpoint> checkpoints = new ArrayList<>();
    private final List<Observation> batch = new ArrayList<>();
    private int batchPostings;
    private Place read;
    private boolean interrupted;

    /**
     * The detector after all documents before a time, and none of that time.
     *
     * @param indexed how many documents the index had from the origin to that time, whether or not {@code q} selects them
     */
    private record Checkpoint(long time, long indexed, StoryDetector.State state) {}

    Pass(StoryQuery query, long origin, StoryDetector detector) {
        this.query = query;
        this.origin = origin;
        this.detector = detector;
        read = Place.before(origin);
        checkpoints.add(new Checkpoint(origin, 0, detector.state()));
    }

    long origin() {
        return origin;
    }

    StoryDetector detector() {
        return detector;
    }

    /** Reads the next documents before a time, and says whether there are more. */
    boolean readPage(Instances instances, long to) {
        if (interrupted) {
            rewind(Math.min(read.time(), newest().time()));
        }
        Page page = new ReadStep(query.q(), read, to, PAGE_DOCUMENTS).ask(instances);
        List<Observation> documents = page.documents();
        IndexLookup index = new InstancesLookup(instances, query.q());
        interrupted = true;
        for (Observation document : documents) {
            if (document.time() > read.time() || batchPostings >= MAX_BATCH_POSTINGS) {
                flush(index);
            }
            // The likeliest time of a late document is that of the newest.
            if (document.time() > read.time()
                    && document.time() == documents.get(documents.size() - 1).time()) {
                addCheckpoint(instances, document.time());
            }
            batch.add(withoutExcluded(document));
            batchPostings += 1 + document.terms().size();
            read = document.place();
        }
        if (!page.more()) {
            flush(index);
        }
        interrupted = false;
        return page.more();
    }

    double progress(Instances instances, long to) {
        long left = CountStep.ask(instances, List.of(new Selection(query.q(), new Window(read.time(), to))))[0];
        return detector.documents() / (double) Math.max(1, detector.documents() + left);
    }

    /** The time of the oldest checkpoint that is at most these many documents back, or else of the newest. */
    long checkpointWithin(int documents) {
        return checkpoints.stream()
                .filter(checkpoint -> detector.documents() - checkpoint.state().end() <= documents)
                .findFirst()
                .orElse(newest())
                .time();
    }

    /**
     * A time no later than the first document that the index has lost, found by counting between checkpoints.
     *
     * @param expiredBefore losses up to this time are taken for expiry, which changes no story
     */
    long firstChange(Instances instances, long expiredBefore) {
        List<Selection> spans = new ArrayList<>();
        long start = origin;
        for (Checkpoint checkpoint : checkpoints) {
            spans.add(new Selection(null, new Window(start, checkpoint.time())));
            start = checkpoint.time();
        }
        long[] counts = CountStep.ask(instances, spans);
        for (int i = 0; i < counts.length; i++) {
            long before = checkpoints.get(i).indexed()
                    - (i == 0 ? 0 : checkpoints.get(i - 1).indexed());
            long from = spans.get(i).window().from();
            if (counts[i] != before && from >= expiredBefore) {
                return from;
            }
        }
        return newest().time();
    }

    /** Forgets at least the documents from a time on. Returns false, and does nothing, if no checkpoint is that old. */
    boolean rewind(long time) {
        if (time > read.time()) {
            return true;
        }
        if (time < checkpoints.get(0).time()) {
            return false;
        }
        checkpoints.removeIf(checkpoint -> checkpoint.time() > time);
        detector.rewind(newest().state());
        read = Place.before(newest().time());
        batch.clear();
        batchPostings = 0;
        return true;
    }

    private Checkpoint newest() {
        return checkpoints.get(checkpoints.size() - 1);
    }

    private void flush(IndexLookup index) {
        if (!batch.isEmpty()) {
            detector.accept(batch, index);
            batch.clear();
            batchPostings = 0;
        }
    }

    private Observation withoutExcluded(Observation document) {
        if (query.excluded().isEmpty()) {
            return document;
        }
        return new Observation(
                document.place(),
                document.terms().stream()
                        .filter(term -> !query.excluded().contains(term))
                        .toList());
    }

    private void addCheckpoint(Instances instances, long time) {
        Selection since = new Selection(null, new Window(newest().time(), time));
        long indexed = newest().indexed() + CountStep.ask(instances, List.of(since))[0];
        checkpoints.add(new Checkpoint(time, indexed, detector.state()));
        while (checkpoints.size() > 1
                && !detector.canAffordToKeep(checkpoints.get(0).state())) {
            checkpoints.remove(0);
        }
        if (checkpoints.size() > MAX_CHECKPOINTS) {
            checkpoints.remove(leastUseful());
        }
        detector.release(checkpoints.get(0).state());
    }

    /** The checkpoint whose neighbours are closest for their age, so that the gaps grow with the distance. */
    private int leastUseful() {
        int least = 1;
        for (int i = 2; i < checkpoints.size() - 1; i++) {
            least = gapWithout(i) < gapWithout(least) ? i : least;
        }
        return least;
    }

    private double gapWithout(int index) {
        long now = detector.documents() + 1;
        return (now - checkpoints.get(index - 1).state().end())
                / (double) (now - checkpoints.get(index + 1).state().end());
    }
}
