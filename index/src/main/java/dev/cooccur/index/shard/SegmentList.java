package dev.cooccur.index.shard;

import dev.cooccur.index.format.Manifest;
import dev.cooccur.index.format.SegmentFiles;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.format.ShardStorage;
import dev.cooccur.index.format.StoredPart;
import dev.cooccur.index.merge.NewSegment;
import dev.cooccur.index.merge.Rebuild;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/**
 * A shard's segments that take no more documents, sealed ones first, and the writes that keep the store in step.
 *
 * <p>Kafka Streams may commit between any two slices of writes, so their order makes every prefix a valid store: the
 * new segments' chunks; the manifest, which switches to them; the deletion of what they replaced; the manifest again, to
 * say that nothing is left to sweep. {@link #recover} clears away whatever an interrupted rebuild left.
 */
final class SegmentList {
    private final ShardStorage storage;
    private final SegmentFiles files;
    private final IndexContext context;
    private final List<SegmentState> states = new ArrayList<>();
    private final WriteQueue writes = new WriteQueue();
    private final AtomicLong nextId = new AtomicLong();
    private long sealedUpTo;
    private long unsealedBytes;

    private SegmentList(ShardStorage storage, SegmentFiles files, IndexContext context) {
        this.storage = storage;
        this.files = files;
        this.context = context;
    }

    /** Maps the sealed segments' ids, and queues the removal of leftovers. It writes nothing to the store yet. */
    static SegmentList recover(ShardStorage storage, SegmentFiles files, IndexContext context) {
        SegmentList list = new SegmentList(storage, files, context);
        Manifest manifest = storage.manifest();
        list.sealedUpTo = manifest.sealedUpTo();
        files.deleteAllBut(manifest.segments());
        for (SegmentInfo info : manifest.segments()) {
            SegmentState state = new SegmentState(new SealedHandle(info, files.openIds(info), files, context), storage);
            state.readTombstones();
            list.states.add(state);
        }
        Set<Long> listed = manifest.segments().stream().map(SegmentInfo::id).collect(Collectors.toSet());
        storage.forEachSegment(id -> {
            list.nextId.accumulateAndGet(id + 1, Math::max);
            if (!listed.contains(id)) {
                list.writes.addLastOfSlice(() -> storage.deleteSegment(id));
            }
        });
        long sweepEnd = Math.min(manifest.sweepEnd(), manifest.sealedUpTo());
        if (manifest.sweptUpTo() < sweepEnd) {
            new Sweep(storage, manifest.sweptUpTo(), sweepEnd, list.states).queueSearch(list.writes);
            list.writes.add(WriteQueue.SMALL_WRITE_BYTES, list::writeSweptManifest);
        }
        return list;
    }

    /** Nobody may change the list. */
    List<SegmentState> states() {
        return states;
    }

    List<LiveSegment> publish() {
        List<LiveSegment> segments = new ArrayList<>(states.size() + 1);
        states.forEach(state -> segments.add(state.publish()));
        return segments;
    }

    long sealedUpTo() {
        return sealedUpTo;
    }

    /** The heap that the segments awaiting their seal take. */
    long unsealedBytes() {
        return unsealedBytes;
    }

    WriteQueue writes() {
        return writes;
    }

    SegmentFiles files() {
        return files;
    }

    /** Any thread may take an id. */
    long newId() {
        return nextId.getAndIncrement();
    }

    /** Appends an open segment that is to be sealed. */
    void append(SegmentState closed) {
        states.add(closed);
        unsealedBytes += heapBytes(closed);
    }

    /**
     * Queues the writes that put a rebuild in the place of the segments that cover the sequence numbers {@code [from,
     * to)}. No other writes may be waiting, since the manifest has room for one unswept range.
     */
    void install(long from, long to, Rebuild rebuild) {
        for (NewSegment successor : rebuild.successors()) {
            long id = successor.info().id();
            for (StoredPart part : successor.parts()) {
                writes.add(part.chunks(), part.chunkBytes(), number -> part.putChunk(storage, id, number));
            }
        }
        writes.addLastOfSlice(() -> replace(from, to, rebuild));
    }

    void close() {
        files.folder().close();
        for (SegmentState state : states) {
            if (state.handle() instanceof SealedHandle sealed) {
                sealed.retire();
            }
        }
    }

    private void replace(long from, long to, Rebuild rebuild) {
        List<SegmentState> run = states.subList(indexOf(from), indexOf(to));
        List<SegmentState> replaced = List.copyOf(run);
        run.clear();
        for (NewSegment successor : rebuild.successors()) {
            SealedHandle handle = new SealedHandle(successor.info(), successor.ids(), files, context);
            handle.loaded(successor.segment());
            SegmentState state = new SegmentState(handle, storage);
            // Documents may have been deleted during the build, which the successor does not know of.
            state.markDeleted(replaced.stream().flatMapToLong(SegmentState::deletedSequences));
            run.add(state);
        }
        for (SegmentState state : replaced) {
            unsealedBytes -= heapBytes(state);
            if (state.handle() instanceof SealedHandle sealed) {
                // The next slice comes after a snapshot without this segment.
                writes.add(
                        ShardStorage.MAX_CHUNK_BYTES,
                        () -> storage.deleteSegment(sealed.info().id()));
                sealed.discard();
            }
        }
        sealedUpTo = Math.max(sealedUpTo, to);
        if (rebuild.purged().isEmpty()) {
            writeSweptManifest();
        } else {
            writeManifest(from, to);
            new Sweep(storage, from, to, run).queue(writes, rebuild.purged());
            writes.add(WriteQueue.SMALL_WRITE_BYTES, this::writeSweptManifest);
        }
    }

    /** The number of segments that begin before a sequence number. */
    private int indexOf(long sequence) {
        return (int) states.stream()
                .filter(state -> state.info().firstSequence() < sequence)
                .count();
    }

    private void writeSweptManifest() {
        writeManifest(sealedUpTo, sealedUpTo);
    }

    private void writeManifest(long sweptUpTo, long sweepEnd) {
        List<SegmentInfo> sealed = states.stream()
                .map(SegmentState::info)
                .filter(info -> !info.isOpen())
                .toList();
        storage.putManifest(new Manifest(sealed, sealedUpTo, sweptUpTo, sweepEnd));
    }

    private static long heapBytes(SegmentState state) {
        return state.handle() instanceof SegmentHandle.Open open ? open.heapBytes() : 0;
    }
}
