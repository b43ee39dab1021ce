package dev.cooccur.index.shard;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;

/**
 * A shard's segments that take no more documents, sealed ones first, and the writes that keep the store in step.
 *
 * <p>Kafka Streams may commit between any two slices of writes, so their order makes every prefix a valid store: the
 * new segment's chunks; the manifest, which switches to it; the deletion of what it replaced; the manifest again, to
 * say that nothing is left to sweep. {@link #recover} clears away whatever an interrupted rebuild left.
 */
final class SegmentList {
    private final ShardStorage storage;
    private final IndexContext context;
    private final List<SegmentState> states = new ArrayList<>();
    private final WriteQueue writes = new WriteQueue();
    private long sealedUpTo;
    private long nextId;

    private SegmentList(ShardStorage storage, IndexContext context) {
        this.storage = storage;
        this.context = context;
    }

    /** Reads the sealed segments' ids, and queues the removal of leftovers. It writes nothing yet. */
    static SegmentList recover(ShardStorage storage, IndexContext context, LongSet tombstones) {
        SegmentList list = new SegmentList(storage, context);
        Manifest manifest = storage.manifest();
        list.sealedUpTo = manifest.sealedUpTo();
        LongSet listed = new LongOpenHashSet();
        for (SegmentInfo info : manifest.segments()) {
            list.states.add(list.sealedState(info, SegmentFormat.readIds(storage, info), tombstones));
            listed.add(info.id());
        }
        storage.forEachSegment(id -> {
            list.nextId = Math.max(list.nextId, id + 1);
            if (!listed.contains(id)) {
                list.writes.addLastOfSlice(() -> storage.deleteSegment(id));
            }
        });
        if (manifest.sweptUpTo() < manifest.sealedUpTo()) {
            list.sweep(list.unlistedDocuments(manifest), tombstones);
        }
        return list;
    }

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

    WriteQueue writes() {
        return writes;
    }

    long newId() {
        return nextId++;
    }

    int awaitingSeal() {
        int open = 0;
        while (open < states.size() && states.get(states.size() - 1 - open).handle() instanceof SegmentHandle.Open) {
            open++;
        }
        return open;
    }

    /** Queues the writes that put a rebuild in the place of its run. Until they ran, segments may only be appended. */
    void install(MergePolicy.Run run, Rebuild rebuild) {
        Rebuild.Successor successor = rebuild.successor();
        if (successor != null) {
            long id = successor.info().id();
            for (Chunk chunk : successor.chunks()) {
                writes.add(
                        chunk.bytes().length, () -> storage.putChunk(id, chunk.part(), chunk.number(), chunk.bytes()));
            }
        }
        writes.addLastOfSlice(() -> replace(run, rebuild));
    }

    void close() {
        states.forEach(state -> retire(state.handle()));
        context.released(states.stream()
                .mapToLong(state -> state.handle().info().terms())
                .sum());
    }

    private void replace(MergePolicy.Run run, Rebuild rebuild) {
        List<SegmentState> replaced = List.copyOf(states.subList(run.from(), run.to()));
        states.subList(run.from(), run.to()).clear();
        // These include deletions made during the build, which the successor does not know of.
        LongSet tombstones = new LongOpenHashSet();
        for (SegmentState state : replaced) {
            state.addTombstonesTo(tombstones);
            sealedUpTo = Math.max(sealedUpTo, state.handle().info().endSequence());
            retire(state.handle());
            if (state.handle() instanceof SealedHandle sealed) {
                long id = sealed.info().id();
                writes.add(ShardStorage.MAX_CHUNK_BYTES, () -> storage.deleteSegment(id));
            }
        }
        Rebuild.Successor successor = rebuild.successor();
        if (successor != null) {
            SegmentState state = sealedState(successor.info(), successor.ids(), tombstones);
            context.cache().put((SealedHandle) state.handle(), successor.segment());
            states.add(run.from(), state);
        }
        if (rebuild.purged().isEmpty()) {
            writeManifest(sealedUpTo);
        } else {
            writeManifest(replaced.get(0).handle().info().firstSequence());
            sweep(rebuild.purged(), tombstones);
        }
    }

    private void sweep(LongList sequences, LongSet tombstones) {
        writes.add(sequences.size(), WriteQueue.SMALL_WRITE_BYTES, index -> {
            long sequence = sequences.getLong(index);
            if (tombstones.contains(sequence)) {
                storage.deleteTombstone(sequence);
            }
            storage.deleteDocument(sequence);
        });
        writes.add(WriteQueue.SMALL_WRITE_BYTES, () -> writeManifest(sealedUpTo));
    }

    private LongList unlistedDocuments(Manifest manifest) {
        // Only one rebuild is unswept at a time, and its successor starts where the sweep does.
        LongSet listed = new LongOpenHashSet();
        long end = manifest.sealedUpTo();
        for (SegmentState state : states) {
            SegmentInfo info = state.handle().info();
            if (info.firstSequence() == manifest.sweptUpTo()) {
                for (int document = 0; document < info.documents(); document++) {
                    listed.add(state.handle().ids().sequence(document));
                }
            } else if (info.firstSequence() > manifest.sweptUpTo()) {
                end = Math.min(end, info.firstSequence());
            }
        }
        LongList unlisted = new LongArrayList();
        storage.forEachDocument(manifest.sweptUpTo(), end, (document, sequence) -> {
            if (!listed.contains(sequence)) {
                unlisted.add(sequence);
            }
        });
        return unlisted;
    }

    private void writeManifest(long sweptUpTo) {
        List<SegmentInfo> sealed = states.stream()
                .map(SegmentState::handle)
                .filter(SealedHandle.class::isInstance)
                .map(SegmentHandle::info)
                .toList();
        storage.putManifest(new Manifest(sealed, sealedUpTo, sweptUpTo));
    }

    private SegmentState sealedState(SegmentInfo info, IdTable ids, LongSet tombstones) {
        SegmentState state = new SegmentState(new SealedHandle(info, ids, storage, context), storage);
        state.apply(tombstones);
        return state;
    }

    private static void retire(SegmentHandle handle) {
        if (handle instanceof SealedHandle sealed) {
            sealed.retire();
        }
    }
}
