package dev.cooccur.stores;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cooccur.index.Document;
import dev.cooccur.index.format.DocumentAddress;
import dev.cooccur.serdes.IndexedDocumentSerde;
import java.io.ByteArrayOutputStream;
import java.util.function.LongPredicate;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A shard's documents, in {@linkplain DocumentBlock blocks}. The block that is being filled is on the heap until
 * {@link #flush}, which must come before every commit. A document of format 1 counts as a block of one.
 */
final class DocumentTable {
    /** Readers go through documents roughly in order of arrival, so a few blocks serve most reads. */
    private static final int CACHE_BYTES = 512 * 1024;

    private static final int BLOCK_OVERHEAD_BYTES = 300;

    /** In format 1, a longer document continues in the table of overflow. */
    private static final int PIECE_BYTES = 512 * 1024;

    private static final long NO_BLOCK = -1;
    private static final IndexedDocumentSerde FORMAT_ONE = new IndexedDocumentSerde();

    private final Tables tables;
    private final Cache<Long, DocumentBlock> cache = Caffeine.newBuilder()
            .maximumWeight(CACHE_BYTES)
            .weigher((Long key, DocumentBlock block) -> BLOCK_OVERHEAD_BYTES + block.sizeInBytes())
            .executor(Runnable::run)
            .build();
    private BlockWriter filling = new BlockWriter();
    private volatile long fillingKey = NO_BLOCK;

    DocumentTable(Tables tables) {
        this.tables = tables;
    }

    long add(long sequence, Document document) {
        if (fillingKey != NO_BLOCK && !filling.hasRoom(sequence - fillingKey, document)) {
            flush();
        }
        if (fillingKey == NO_BLOCK) {
            fillingKey = sequence;
        }
        filling.add((int) (sequence - fillingKey), document);
        return DocumentAddress.of(fillingKey, sequence);
    }

    void flush() {
        if (fillingKey != NO_BLOCK) {
            tables.put(Table.DOCUMENTS.key(fillingKey), filling.encode());
            filling = new BlockWriter();
            fillingKey = NO_BLOCK;
        }
    }

    @Nullable
    Document get(long address) {
        tables.checkOpen();
        long key = DocumentAddress.block(address);
        if (key == fillingKey) {
            return filling.document(DocumentAddress.offset(address));
        }
        DocumentBlock block = cache.getIfPresent(key);
        if (block == null) {
            byte[] value = tables.read(Table.DOCUMENTS.key(key));
            if (value == null || !DocumentBlock.isBlock(value)) {
                return value == null ? null : formatOne(key, value);
            }
            // A purge may overtake this. The block then keeps documents that only older snapshots can ask for.
            block = DocumentBlock.decode(value);
            cache.put(key, block);
        }
        return block.document(DocumentAddress.offset(address));
    }

    void delete(long key, LongPredicate chosen) {
        byte[] value = tables.get(Table.DOCUMENTS.key(key));
        if (value != null && DocumentBlock.isBlock(value)) {
            BlockWriter rest = DocumentBlock.decode(value).without(offset -> chosen.test(key + offset));
            if (rest.isEmpty()) {
                tables.delete(Table.DOCUMENTS.key(key));
            } else {
                tables.put(Table.DOCUMENTS.key(key), rest.encode());
            }
            cache.invalidate(key);
        } else if (value != null && chosen.test(key)) {
            tables.delete(Table.DOCUMENTS.key(key));
            for (int piece = 1;
                    value.length == PIECE_BYTES && tables.get(Table.OVERFLOW.key(key, piece)) != null;
                    piece++) {
                tables.delete(Table.OVERFLOW.key(key, piece));
            }
        }
    }

    void forEach(long from, long to, ObjLongConsumer<Document> visitor) {
        flush();
        tables.scan(
                Table.DOCUMENTS, Math.max(0, from - DocumentAddress.MAX_BLOCK_DOCUMENTS + 1), to, (bytes, value) -> {
                    long key = Table.number(bytes);
                    if (DocumentBlock.isBlock(value)) {
                        DocumentBlock block = DocumentBlock.decode(value);
                        long end = Math.min(to, key + DocumentAddress.MAX_BLOCK_DOCUMENTS);
                        for (long sequence = Math.max(from, key); sequence < end; sequence++) {
                            Document document = block.document((int) (sequence - key));
                            if (document != null) {
                                visitor.accept(document, DocumentAddress.of(key, sequence));
                            }
                        }
                    } else if (key >= from) {
                        Document document = formatOne(key, value);
                        if (document == null) {
                            throw new DamagedStoreException("Document " + key + " lacks one of its pieces");
                        }
                        visitor.accept(document, DocumentAddress.of(key, key));
                    }
                });
    }

    /** Returns null if the document was deleted between the reads of its pieces. */
    private @Nullable Document formatOne(long sequence, byte[] first) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream(first.length);
        whole.writeBytes(first);
        for (int number = 1; whole.size() == number * PIECE_BYTES; number++) {
            byte[] piece = tables.read(Table.OVERFLOW.key(sequence, number));
            if (piece == null) {
                return null;
            }
            whole.writeBytes(piece);
        }
        return FORMAT_ONE.decode(whole.toByteArray()).document();
    }
}
