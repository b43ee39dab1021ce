package dev.cooccur.serdes;

import java.io.IOException;
import org.apache.avro.io.Encoder;

/** A document as format 1 stored it. A shard reads these, and writes none. */
public final class IndexedDocumentSerde extends AvroFormat<IndexedDocument> {
    private final DocumentSerde documents = new DocumentSerde();

    public IndexedDocumentSerde() {
        super(load("document-v1.avsc", "indexed-document-v1.avsc"));
    }

    @Override
    protected void write(IndexedDocument indexed, Encoder out) throws IOException {
        documents.write(indexed.document(), out);
        writeStrings(indexed.terms(), out);
    }

    @Override
    protected IndexedDocument read(BoundedDecoder in) throws IOException {
        return new IndexedDocument(documents.read(in), in.readStrings());
    }
}
