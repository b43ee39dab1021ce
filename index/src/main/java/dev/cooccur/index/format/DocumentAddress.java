package dev.cooccur.index.format;

/**
 * Where the store keeps a document, packed into a long that sorts as the sequence numbers do. Documents are stored in
 * blocks of consecutive arrivals, and a block is named by the sequence number that it began with.
 */
public final class DocumentAddress {
    public static final int MAX_BLOCK_DOCUMENTS = 1 << Byte.SIZE;

    private DocumentAddress() {}

    public static long of(long block, long sequence) {
        return (sequence << Byte.SIZE) | (sequence - block);
    }

    /** The document's place in its shard's order of arrival, from 0. */
    public static long sequence(long address) {
        return address >>> Byte.SIZE;
    }

    public static long block(long address) {
        return sequence(address) - offset(address);
    }

    /** How many sequence numbers the document lies after the start of its block. */
    public static int offset(long address) {
        return (int) address & (MAX_BLOCK_DOCUMENTS - 1);
    }
}
