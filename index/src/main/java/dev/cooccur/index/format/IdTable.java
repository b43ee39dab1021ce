package dev.cooccur.index.format;

import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntPredicate;

/**
 * Leads from a document's id to its number in one segment, and from there to its address in the store.
 *
 * <p>It holds a fingerprint in place of each id, 15 bytes a document in all, so that a new document costs no read of
 * the store. A fingerprint only suggests a document; the stored id decides. The table is on the heap while it is being
 * filled, and in a mapped file once its segment is sealed.
 *
 * <p>One thread adds. Others may read the documents that were added before the table was published to them.
 */
public final class IdTable {
    public static final int MAX_DOCUMENTS = 1 << 20;
    public static final long MAX_SEQUENCE_SPAN = Integer.MAX_VALUE;
    public static final int NOT_FOUND = -1;

    private static final int DOCUMENT_BITS = 21;
    private static final int DOCUMENT_MASK = (1 << DOCUMENT_BITS) - 1;
    private static final int ENTRY_BYTES = 2 * Integer.BYTES + 1;
    private static final long FNV_OFFSET = 0xcbf29ce484222325L;
    private static final long FNV_PRIME = 0x100000001b3L;

    private final long firstSequence;

    /** For each document: its fingerprint, its sequence number less the first, and its offset in its block. */
    private final ByteBuffer entries;

    /**
     * Open addressing. A slot is 0, or a document plus one under the low bits of its fingerprint, which let a probe
     * pass other documents without a second cache miss. A third of the slots stay empty, so every probe ends.
     */
    private final ByteBuffer slots;

    private final int slotCount;
    private int size;

    /** An empty table on the heap. */
    public IdTable(long firstSequence, int capacity) {
        this(
                firstSequence,
                ByteBuffer.allocate(ENTRY_BYTES * capacity),
                ByteBuffer.allocate(Integer.BYTES * (capacity + capacity / 2 + 1)));
    }

    /** The table in a file that {@link #write} filled. */
    IdTable(long firstSequence, FileInput in) {
        this(firstSequence, in.exactSection(), in.exactSection());
    }

    private IdTable(long firstSequence, ByteBuffer entries, ByteBuffer slots) {
        this.firstSequence = firstSequence;
        this.entries = entries.order(ByteOrder.LITTLE_ENDIAN);
        this.slots = slots.order(ByteOrder.LITTLE_ENDIAN);
        this.slotCount = slots.limit() / Integer.BYTES;
    }

    /** FNV-1a over UTF-16 units, then MurmurHash3's finalizer. Fingerprints are stored, so this never changes. */
    public static int fingerprint(String id) {
        long hash = FNV_OFFSET;
        for (int i = 0; i < id.length(); i++) {
            hash = (hash ^ id.charAt(i)) * FNV_PRIME;
        }
        return (int) HashCommon.murmurHash3(hash);
    }

    /** Adds the segment's next document, with its {@link DocumentAddress}. */
    public void add(int fingerprint, long address) {
        entries.putInt(fingerprint)
                .putInt(Math.toIntExact(DocumentAddress.sequence(address) - firstSequence))
                .put((byte) DocumentAddress.offset(address));
        int slot = home(fingerprint);
        while (slot(slot) != 0) {
            slot = next(slot);
        }
        slots.putInt(Integer.BYTES * slot, (fingerprint << DOCUMENT_BITS) | ++size);
    }

    public int fingerprintOf(int document) {
        return entries.getInt(ENTRY_BYTES * document);
    }

    public long sequence(int document) {
        return firstSequence + entries.getInt(ENTRY_BYTES * document + Integer.BYTES);
    }

    /** The document's {@link DocumentAddress}. */
    public long address(int document) {
        long sequence = sequence(document);
        int blockOffset = Byte.toUnsignedInt(entries.get(ENTRY_BYTES * document + 2 * Integer.BYTES));
        return DocumentAddress.of(sequence - blockOffset, sequence);
    }

    /** The first document below {@code documents} that has the fingerprint and is confirmed, or {@link #NOT_FOUND}. */
    public int find(int fingerprint, int documents, IntPredicate confirm) {
        int tag = fingerprint << DOCUMENT_BITS;
        for (int slot = home(fingerprint), entry = slot(slot); entry != 0; slot = next(slot), entry = slot(slot)) {
            int document = (entry & DOCUMENT_MASK) - 1;
            if ((entry & ~DOCUMENT_MASK) == tag
                    && document < documents
                    && fingerprintOf(document) == fingerprint
                    && confirm.test(document)) {
                return document;
            }
        }
        return NOT_FOUND;
    }

    public long sizeInBytes() {
        return (long) entries.capacity() + slots.capacity();
    }

    long firstSequence() {
        return firstSequence;
    }

    /** Writes a table that is on the heap. */
    void write(FileOutput out) {
        for (ByteBuffer section : new ByteBuffer[] {entries, slots}) {
            out.writeBytes(section.array(), section.arrayOffset(), section.capacity());
            out.endSection();
        }
    }

    private int slot(int slot) {
        return slots.getInt(Integer.BYTES * slot);
    }

    private int home(int fingerprint) {
        return (int) ((Integer.toUnsignedLong(fingerprint) * slotCount) >>> Integer.SIZE);
    }

    private int next(int slot) {
        return slot + 1 == slotCount ? 0 : slot + 1;
    }
}
