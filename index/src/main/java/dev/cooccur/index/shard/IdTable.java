package dev.cooccur.index.shard;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.IntPredicate;

/**
 * Leads from a document's id to its number in one segment, and from there to its sequence number in the store.
 *
 * <p>It holds a fingerprint in place of each id, 14 bytes a document in all, and stays on the heap so that a new
 * document costs no read of the store. A fingerprint only suggests a document; the stored id decides.
 *
 * <p>One thread adds. Others may read the documents that were added before the table was published to them.
 */
final class IdTable {
    private static final int DOCUMENT_BITS = 21;
    private static final int DOCUMENT_MASK = (1 << DOCUMENT_BITS) - 1;

    static final int MAX_DOCUMENTS = 1 << 20;
    static final long MAX_SEQUENCE_SPAN = Integer.MAX_VALUE;
    static final int NOT_FOUND = -1;

    private static final long FNV_OFFSET = 0xcbf29ce484222325L;
    private static final long FNV_PRIME = 0x100000001b3L;

    private final long firstSequence;
    private final int[] fingerprints;
    private final int[] sequenceOffsets;

    /**
     * Open addressing. A slot is 0, or a document plus one under the low bits of its fingerprint, which let a probe
     * pass other documents without a second cache miss. A third of the slots stay empty, so every probe ends.
     */
    private final int[] slots;

    private int size;

    IdTable(long firstSequence, int capacity) {
        this.firstSequence = firstSequence;
        fingerprints = new int[capacity];
        sequenceOffsets = new int[capacity];
        slots = new int[capacity + capacity / 2 + 1];
    }

    /** FNV-1a over UTF-16 units, then MurmurHash3's finalizer. Fingerprints are stored, so this never changes. */
    static int fingerprint(String id) {
        long hash = FNV_OFFSET;
        for (int i = 0; i < id.length(); i++) {
            hash = (hash ^ id.charAt(i)) * FNV_PRIME;
        }
        return (int) HashCommon.murmurHash3(hash);
    }

    /** Adds the segment's next document. */
    void add(int fingerprint, long sequence) {
        fingerprints[size] = fingerprint;
        sequenceOffsets[size] = Math.toIntExact(sequence - firstSequence);
        int slot = home(fingerprint);
        while (slots[slot] != 0) {
            slot = next(slot);
        }
        slots[slot] = (fingerprint << DOCUMENT_BITS) | ++size;
    }

    int fingerprintOf(int document) {
        return fingerprints[document];
    }

    long sequence(int document) {
        return firstSequence + sequenceOffsets[document];
    }

    /** The first document below {@code documents} that has the fingerprint and is confirmed, or {@link #NOT_FOUND}. */
    int find(int fingerprint, int documents, IntPredicate confirm) {
        int tag = fingerprint << DOCUMENT_BITS;
        for (int slot = home(fingerprint); slots[slot] != 0; slot = next(slot)) {
            int entry = slots[slot];
            int document = (entry & DOCUMENT_MASK) - 1;
            if ((entry & ~DOCUMENT_MASK) == tag
                    && document < documents
                    && fingerprints[document] == fingerprint
                    && confirm.test(document)) {
                return document;
            }
        }
        return NOT_FOUND;
    }

    private int home(int fingerprint) {
        return (int) ((Integer.toUnsignedLong(fingerprint) * slots.length) >>> Integer.SIZE);
    }

    private int next(int slot) {
        return slot + 1 == slots.length ? 0 : slot + 1;
    }
}
