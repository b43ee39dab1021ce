package dev.cooccur.index.shard;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.file.FileFolder;
import dev.cooccur.index.format.DocumentAddress;
import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentFiles;
import dev.cooccur.index.format.ShardStorage;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.merge.AnalysisGeneration;
import dev.cooccur.index.merge.RebuildGoal;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The writer of one shard. All methods but {@link #rebuild} belong to one thread, the only one to write to the store.
 *
 * <p>A new document joins the store's current block, under the next sequence number, and extends the open segment on
 * the heap. Deleting or replacing one costs a tombstone. Everything on the heap and in the shard's local files can be
 * derived from the store after any call.
 */
public final class Shard implements AutoCloseable {
    /** After this long without a document for any shard of the instance, the shard tidies up. */
    private static final long QUIET_MILLIS = 1_000;

    /** One document waits no longer than this for a seal, which keeps the wait well within a transaction. */
    private static final Duration MAX_WAIT = Duration.ofSeconds(1);

    private static final long WAIT_STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private final int number;
    private final ShardStorage storage;
    private final IndexContext context;
    private final SegmentList segments;
    private final Rebuilder rebuilder;
    private final RebuildRequests requests = new RebuildRequests();
    private final Reservation memory;
    private AnalysisGeneration analysis;
    private @Nullable OpenWriter open;
    private long nextSequence;
    private volatile boolean closed;

    private Shard(int number, ShardStorage storage, IndexContext context, SegmentList segments) {
        this.number = number;
        this.storage = storage;
        this.context = context;
        this.segments = segments;
        this.rebuilder = new Rebuilder(segments, context);
        this.memory = context.memory().open(MemoryUse.OPEN_SEGMENTS);
        this.analysis = context.analysis();
        this.nextSequence = segments.sealedUpTo();
        context.shardOpened();
    }

    /** Opens a shard whose local files are temporary, and so are made from the store each time. */
    public static Shard open(int number, ShardStorage storage, IndexContext context, long now) {
        return open(number, storage, null, context, now);
    }

    /**
     * Opens what the storage holds, which may be nothing. It analyses the documents that were not sealed, and writes
     * nothing to the store.
     *
     * @param folder for the local files of this shard alone
     */
    public static Shard open(int number, ShardStorage storage, @Nullable Path folder, IndexContext context, long now) {
        SegmentFiles files = new SegmentFiles(new FileFolder(folder, context.mappings()), storage, context.memory());
        Shard shard = new Shard(number, storage, context, SegmentList.recover(storage, files, context));
        try {
            shard.preload(List.copyOf(shard.segments.states()));
            shard.replay(now);
            return shard;
        } catch (RuntimeException e) {
            shard.close();
            throw e;
        }
    }

    /** The analyzer for the next document. */
    public TextAnalyzer analyzer() {
        AnalysisGeneration current = context.analysis();
        if (current.generation() != analysis.generation()) {
            closeOpenSegment();
        }
        analysis = current;
        return current.analyzer();
    }

    /**
     * Adds a document in place of any with the same id. One that has expired already only removes its predecessor. If
     * seals have fallen behind, it waits for them.
     *
     * @param terms its distinct terms, by the last {@link #analyzer}
     */
    public void add(Document document, List<String> terms, long now) {
        int fingerprint = IdTable.fingerprint(document.id());
        delete(document.id(), fingerprint);
        if (document.time() < context.settings().horizon(now)) {
            return;
        }
        append(storage.putDocument(nextSequence, document), fingerprint, document.time(), terms, now);
        if (isOverBudget()) {
            Deadline deadline = Deadline.after(MAX_WAIT);
            for (advance(false, now); isOverBudget() && !deadline.hasPassed(); advance(false, now)) {
                LockSupport.parkNanos(WAIT_STEP_NANOS);
            }
        }
    }

    /** Deletes the document with this id, if there is one. */
    public void delete(String id) {
        delete(id, IdTable.fingerprint(id));
    }

    /** Moves sealing, merging and expiry on by one bounded step. Call it many times a second, also when idle. */
    public void maintain(long now) {
        boolean quiet = now - context.lastAddedAt() >= QUIET_MILLIS;
        analyzer();
        if (!rebuilder.isFullInProgress() && requests.begin()) {
            closeOpenSegment();
            rebuilder.startFull(nextSequence);
        }
        if (open != null && open.isDue(quiet, now)) {
            closeOpenSegment();
        }
        advance(quiet, now);
        if (!rebuilder.isFullInProgress()) {
            requests.complete();
        }
        if (context.mappings().needsCollection(now)) {
            context.sealer().execute(System::gc);
        }
    }

    /** Asks, from any thread, that all documents so far be sealed, merged and purged. */
    public CompletableFuture<Void> rebuild() {
        return requests.add();
    }

    /** The shard as it is now. Any thread may read the result once it is safely published. */
    public ShardSnapshot snapshot() {
        storage.flush();
        List<LiveSegment> live = segments.publish();
        if (open != null) {
            live.add(open.state().publish());
        }
        return new ShardSnapshot(number, List.copyOf(live), context, !rebuilder.isIdle());
    }

    @Override
    public void close() {
        closed = true;
        rebuilder.close();
        segments.close();
        memory.close();
        context.shardClosed();
        requests.close(new StaleSnapshotException("shard " + number + " closed before its rebuild was done"));
    }

    private void advance(boolean quiet, long now) {
        storage.flush();
        rebuilder.advance(new RebuildGoal(analysis, context.settings().horizon(now)), quiet);
        memory.resize(unsealedBytes());
    }

    private long unsealedBytes() {
        return segments.unsealedBytes() + (open == null ? 0 : open.heapBytes());
    }

    private boolean isOverBudget() {
        return segments.unsealedBytes() > 0 && unsealedBytes() > context.unsealedBytesPerShard();
    }

    private void delete(String id, int fingerprint) {
        if (open != null && open.delete(id, fingerprint)) {
            return;
        }
        for (SegmentState state : segments.states()) {
            if (state.delete(id, fingerprint, state.info().documents())) {
                return;
            }
        }
    }

    private void replay(long now) {
        int sealed = segments.states().size();
        storage.forEachDocument(nextSequence, Long.MAX_VALUE, (document, address) -> {
            List<String> terms = analysis.analyzer().indexTerms(document);
            append(address, IdTable.fingerprint(document.id()), document.time(), terms, now);
        });
        segments.states().stream().skip(sealed).forEach(SegmentState::readTombstones);
        if (open != null) {
            open.state().readTombstones();
        }
    }

    private void append(long address, int fingerprint, long time, List<String> terms, long now) {
        long sequence = DocumentAddress.sequence(address);
        if (open == null) {
            open = new OpenWriter(sequence, analysis.generation(), storage, context, now);
        }
        open.add(address, fingerprint, time, terms);
        nextSequence = sequence + 1;
        context.added(now);
        if (open.isFull()) {
            closeOpenSegment();
        }
    }

    private void closeOpenSegment() {
        if (open != null) {
            segments.append(open.state());
            open = null;
        }
    }

    /** Maps the newest of these segments ahead of the queries, and then the rest: one task each, so shards take turns. */
    private void preload(List<SegmentState> sealed) {
        if (!closed && !sealed.isEmpty() && sealed.get(sealed.size() - 1).handle() instanceof SealedHandle newest) {
            context.merger().execute(() -> {
                try {
                    if (!newest.isRetired()) {
                        newest.load();
                    }
                } catch (StaleSnapshotException | UncheckedIOException ignored) {
                    // The segment is gone, or else the first query that needs it meets the same failure and reports it.
                }
                preload(sealed.subList(0, sealed.size() - 1));
            });
        }
    }
}
