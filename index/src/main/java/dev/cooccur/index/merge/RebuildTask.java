package dev.cooccur.index.merge;

import dev.cooccur.index.Document;
import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentFiles;
import dev.cooccur.index.format.SegmentFormat;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.format.StoredPart;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.segment.InvertedLists;
import dev.cooccur.index.segment.OpenSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.SegmentSize;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * Builds what replaces one run of segments. It runs once, off the stream thread, reads a snapshot, and writes only local
 * files. Documents keep their sequence numbers and addresses.
 */
public final class RebuildTask {
    /** The capacity of the open segment that a new analysis fills, which also sizes that segment's filters. */
    private static final int ANALYSED_DOCUMENTS = 1 << 16;

    private final List<? extends MergeSource> run;
    private final RebuildGoal goal;
    private final MergePolicy policy;
    private final SegmentFiles files;
    private final LongSupplier newId;
    private final List<NewSegment> successors = new ArrayList<>();
    private final LongArrayList purged = new LongArrayList();

    // Of the documents kept for the next successor.
    private final IntArrayList fingerprints = new IntArrayList();
    private final LongArrayList addresses = new LongArrayList();

    public RebuildTask(
            List<? extends MergeSource> run,
            RebuildGoal goal,
            MergePolicy policy,
            SegmentFiles files,
            LongSupplier newId) {
        this.run = List.copyOf(run);
        this.goal = goal;
        this.policy = policy;
        this.files = files;
        this.newId = newId;
    }

    /** Builds. A seal keeps its segments' analysis and takes its memory at once; all else waits its turn for memory. */
    public Rebuild run(Reservation memory) {
        SegmentInfo first = run.get(0).info();
        if (first.isOpen() || first.analysis() == goal.analysis().generation()) {
            merge(memory);
        } else {
            memory.growInTurn(policy.maxBuildBytes());
            run.forEach(this::analyse);
        }
        Arrays.sort(purged.elements(), 0, purged.size());
        return new Rebuild(successors, purged);
    }

    private void merge(Reservation memory) {
        SegmentInfo first = run.get(0).info();
        SegmentSize size = new SegmentSize(0, 0, 0, 0);
        for (MergeSource source : run) {
            if (hasSurvivors(source)) {
                // Loading may itself be a build, which must not wait for the memory of this one.
                source.load();
                size = size.plus(source.info().size());
            }
        }
        if (first.isOpen()) {
            memory.resize(size.buildBytes());
        } else {
            memory.growInTurn(size.buildBytes());
        }
        SegmentMerger merger = new SegmentMerger();
        for (MergeSource source : run) {
            if (hasSurvivors(source)) {
                Segment segment = source.load();
                merger.add(segment, document -> keep(source, document, segment.time(document)));
            } else {
                IntStream.range(0, source.info().documents()).forEach(document -> purge(source, document));
            }
        }
        if (!merger.isEmpty()) {
            long end = run.get(run.size() - 1).info().endSequence();
            finish(merger.merge(size), first.firstSequence(), end, first.analysis());
        }
    }

    /** Analyses the stored text again, in order of arrival, and starts a new successor whenever one is full. */
    private void analyse(MergeSource source) {
        IdTable ids = source.ids();
        int[] byArrival = IntStream.range(0, source.info().documents()).toArray();
        IntArrays.quickSort(byArrival, (left, right) -> Long.compare(ids.sequence(left), ids.sequence(right)));
        int capacity = Math.min(ANALYSED_DOCUMENTS, byArrival.length);
        OpenSegment open = new OpenSegment(capacity);
        long from = source.info().firstSequence();
        for (int document : byArrival) {
            Document stored = source.document(document);
            if (keep(source, document, stored.time())) {
                open.add(stored.time(), goal.analysis().analyzer().indexTerms(stored));
                if (open.isFull()
                        || !policy.fits(open.size())
                        || open.sizeInBytes() + open.size().buildBytes() > policy.maxBuildBytes()) {
                    finish(open, from, ids.sequence(document) + 1);
                    from = ids.sequence(document) + 1;
                    open = new OpenSegment(capacity);
                }
            }
        }
        if (open.documents() > 0) {
            finish(open, from, source.info().endSequence());
        }
    }

    private boolean hasSurvivors(MergeSource source) {
        return source.liveDocuments() > 0 && source.info().newestTime() >= goal.horizon();
    }

    /** Notes a document as kept or as purged, and tells which. */
    private boolean keep(MergeSource source, int document, long time) {
        if (source.deleted().contains(document) || time < goal.horizon()) {
            purge(source, document);
            return false;
        }
        fingerprints.add(source.ids().fingerprintOf(document));
        addresses.add(source.ids().address(document));
        return true;
    }

    private void purge(MergeSource source, int document) {
        purged.add(source.ids().address(document));
    }

    private void finish(OpenSegment analysed, long firstSequence, long endSequence) {
        SegmentMerger merger = new SegmentMerger();
        merger.add(analysed.prefix(), document -> true);
        finish(
                merger.merge(analysed.size()),
                firstSequence,
                endSequence,
                goal.analysis().generation());
    }

    private void finish(SegmentMerger.Merged merged, long firstSequence, long endSequence, long analysis) {
        InvertedLists lists = merged.lists();
        SegmentSize size = lists.size();
        IdTable ids = new IdTable(firstSequence, size.documents());
        for (int origin : merged.origins()) {
            ids.add(fingerprints.getInt(origin), addresses.getLong(origin));
        }
        fingerprints.clear();
        fingerprints.trim();
        addresses.clear();
        addresses.trim();
        List<StoredPart> parts = SegmentFormat.write(files.folder(), ids, lists);
        SegmentInfo info = new SegmentInfo(
                newId.getAsLong(),
                firstSequence,
                endSequence,
                size.documents(),
                size.terms(),
                size.postings(),
                lists.time(0),
                lists.time(size.documents() - 1),
                SegmentFormat.VERSION,
                analysis,
                size.termBytes(),
                SegmentFormat.checksum(parts));
        successors.add(new NewSegment(info, files.createIds(info, ids), files.createLists(info, lists), parts));
    }
}
