package dev.cooccur.index.shard;

import dev.cooccur.index.Document;
import dev.cooccur.index.StaleSnapshotException;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The writer of one shard. All methods but {@link #rebuild} belong to one thread, the only one to write to the store.
 *
 * <p>A new document costs one write, under the next sequence number, and extends the open segment on the heap. Deleting
 * or replacing one costs a tombstone. Everything on the heap can be derived from the store after any call.
 */
public final class Shard implements AutoCloseable {
    /** A trickle of documents is sealed this often, which also bounds how long expired ones stay in an open segment. */
    private static final long MAX_OPEN_MILLIS = 60_000;

    /** After this long without a document for any shard of the instance, the shard tidies up. */
    private static final long QUIET_MILLIS = 1_000;

    /** A lull seals only what is large enough to gain from a matrix. */
    private static final int QUIET_SEAL_DOCUMENTS = 1_000;

    /** With more full segments than this awaiting their seal, indexing slows down instead of filling the heap. */
    private static final int MAX_AWAITING_SEAL = 4;

    private static final long THROTTLE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final int number;
    private final ShardStorage storage;
    private final IndexContext context;
    private final SegmentList segments;
    private final Rebuilder rebuilder;
    private final RebuildRequests requests = new RebuildRequests();
    private @Nullable OpenWriter open;
    private long nextSequence;

    private Shard(int number, ShardStorage storage, IndexContext context, SegmentList segments) {
        this.number = number;
        this.storage = storage;
        this.context = context;
        this.segments = segments;
        this.rebuilder = new Rebuilder(segments, context);
        this.nextSequence = segments.sealedUpTo();
    }

    /** Opens what the storage holds, which may be nothing. It analyses no text and writes nothing. */
    public static Shard open(int number, ShardStorage storage, IndexContext context, long now) {
        LongSet tombstones = new LongOpenHashSet();
        storage.forEachTombstone(tombstones::add);
        SegmentList segments = SegmentList.recover(storage, context, tombstones);
        Shard shard = new Shard(number, storage, context, segments);
        List<LiveSegment> sealed = segments.publish();
        storage.forEachDocument(
                segments.sealedUpTo(),
                Long.MAX_VALUE,
                (indexed, sequence) -> shard.append(
                        sequence, IdTable.fingerprint(indexed.document().id()), indexed, now));
        segments.states().stream().skip(sealed.size()).forEach(state -> state.apply(tombstones));
        if (shard.open != null) {
            shard.open.state().apply(tombstones);
        }
        context.builder().execute(() -> preload(sealed, context));
        return shard;
    }

    /**
     * Adds a document in place of any with the same id. One that has expired already only removes its predecessor.
     *
     * @param terms its distinct terms
     */
    public void add(Document document, List<String> terms, long now) {
        int fingerprint = IdTable.fingerprint(document.id());
        delete(document.id(), fingerprint);
        if (document.time() < context.settings().horizon(now)) {
            return;
        }
        IndexedDocument indexed = new IndexedDocument(document, terms);
        storage.putDocument(nextSequence, indexed);
        append(nextSequence, fingerprint, indexed, now);
        if (segments.awaitingSeal() > MAX_AWAITING_SEAL) {
            LockSupport.parkNanos(THROTTLE_NANOS);
        }
    }

    /** Deletes the document with this id, if there is one. */
    public void delete(String id) {
        delete(id, IdTable.fingerprint(id));
    }

    /** Moves sealing, merging and expiry on by one bounded step. Call it many times a second, also when idle. */
    public void maintain(long now) {
        boolean quiet = now - context.lastAddedAt() >= QUIET_MILLIS;
        if (!rebuilder.isFullInProgress() && requests.begin()) {
            closeOpenSegment();
            rebuilder.startFull(nextSequence);
        }
        if (open != null
                && (now - open.openedAt() >= MAX_OPEN_MILLIS || (quiet && open.documents() >= QUIET_SEAL_DOCUMENTS))) {
            closeOpenSegment();
        }
        rebuilder.advance(quiet, now);
        if (!rebuilder.isFullInProgress()) {
            requests.complete();
        }
    }

    /** Asks, from any thread, that all documents so far be sealed, merged and purged. */
    public CompletableFuture<Void> rebuild() {
        return requests.add();
    }

    /** The shard as it is now. Any thread may read the result once it is safely published. */
    public ShardSnapshot snapshot() {
        List<LiveSegment> live = segments.publish();
        if (open != null) {
            live.add(open.state().publish());
        }
        return new ShardSnapshot(number, List.copyOf(live), context.settings(), !rebuilder.isIdle());
    }

    @Override
    public void close() {
        closeOpenSegment();
        rebuilder.close();
        segments.close();
        requests.close(new StaleSnapshotException("shard " + number + " closed before its rebuild was done"));
    }

    private void delete(String id, int fingerprint) {
        if (open != null && open.delete(id, fingerprint)) {
            return;
        }
        for (SegmentState state : segments.states()) {
            if (state.delete(id, fingerprint, state.handle().info().documents())) {
                return;
            }
        }
    }

    private void append(long sequence, int fingerprint, IndexedDocument indexed, long now) {
        if (open == null) {
            open = new OpenWriter(sequence, context.settings().openDocuments(), storage, now);
        }
        open.add(sequence, fingerprint, indexed);
        nextSequence = sequence + 1;
        context.added(now);
        if (open.isFull()) {
            closeOpenSegment();
        }
    }

    private void closeOpenSegment() {
        if (open != null) {
            segments.states().add(open.state());
            open = null;
        }
    }

    /** Loads the newest segments into the first half of the cache, ahead of the queries that will want them. */
    private static void preload(List<LiveSegment> sealed, IndexContext context) {
        try {
            for (int i = sealed.size() - 1;
                    i >= 0 && context.cachedBytes() < context.settings().cacheBytes() / 2;
                    i--) {
                sealed.get(i).load().numbersIn(context.vocabulary());
            }
        } catch (StaleSnapshotException shardMovedOn) {
            // Its segments are no longer wanted.
        }
    }
}
