package dev.cooccur.index.shard;

import dev.cooccur.index.format.DocumentAddress;
import dev.cooccur.index.format.ShardStorage;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.List;

/** Removes from the store the documents and tombstones, in one range of sequence numbers, that no segment lists. */
final class Sweep {
    /** What rewriting a block costs, in the bytes of a plain write. */
    private static final int BLOCK_COST_BYTES = 8 * 1024;

    private static final int SEQUENCES_PER_SCAN = 1024;
    private static final int SCAN_COST_BYTES = 256 * 1024;

    private final ShardStorage storage;
    private final long from;
    private final long to;
    private final BitSet listed = new BitSet();

    Sweep(ShardStorage storage, long from, long to, List<SegmentState> segments) {
        this.storage = storage;
        this.from = from;
        this.to = to;
        for (SegmentState segment : segments) {
            if (segment.info().firstSequence() >= from && segment.info().firstSequence() < to) {
                for (int document = 0; document < segment.info().documents(); document++) {
                    listed.set(Math.toIntExact(segment.handle().ids().sequence(document) - from));
                }
            }
        }
    }

    /** Queues the sweep after a rebuild, which knows the ascending addresses of the documents that it left out. */
    void queue(WriteQueue writes, LongList purged) {
        IntArrayList firstOfBlock = new IntArrayList();
        for (int i = 0; i < purged.size(); i++) {
            if (i == 0 || DocumentAddress.block(purged.getLong(i)) != DocumentAddress.block(purged.getLong(i - 1))) {
                firstOfBlock.add(i);
            }
        }
        writes.add(
                firstOfBlock.size(),
                BLOCK_COST_BYTES,
                index -> sweepBlock(DocumentAddress.block(purged.getLong(firstOfBlock.getInt(index)))));
        queueTombstones(writes);
    }

    /** Queues the rest of a sweep that a crash cut short. It has to read the range to find what is left. */
    void queueSearch(WriteQueue writes) {
        int scans = Math.toIntExact((to - from + SEQUENCES_PER_SCAN - 1) / SEQUENCES_PER_SCAN);
        writes.add(scans, SCAN_COST_BYTES, index -> {
            long start = from + (long) index * SEQUENCES_PER_SCAN;
            LongSet blocks = new LongOpenHashSet();
            storage.forEachDocument(start, start + SEQUENCES_PER_SCAN, (document, address) -> {
                if (isUnlisted(DocumentAddress.sequence(address))) {
                    blocks.add(DocumentAddress.block(address));
                }
            });
            blocks.forEach(this::sweepBlock);
        });
        queueTombstones(writes);
    }

    private void queueTombstones(WriteQueue writes) {
        LongList tombstones = new LongArrayList();
        storage.forEachTombstone(from, to, sequence -> {
            if (isUnlisted(sequence)) {
                tombstones.add(sequence);
            }
        });
        writes.add(
                tombstones.size(),
                WriteQueue.SMALL_WRITE_BYTES,
                index -> storage.deleteTombstone(tombstones.getLong(index)));
    }

    private void sweepBlock(long block) {
        storage.deleteDocuments(block, this::isUnlisted);
    }

    /** A block may reach beyond the range, into segments that keep their documents. */
    private boolean isUnlisted(long sequence) {
        return sequence >= from
                && sequence < to
                && (sequence - from >= listed.length() || !listed.get((int) (sequence - from)));
    }
}
