package dev.cooccur.serdes;

import dev.cooccur.index.Document;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.Encoder;

/** The values of {@code NAME-documents}. */
public final class DocumentSerde extends AvroFormat<Document> {
    public DocumentSerde() {
        super(load("document-v1.avsc"));
    }

    @Override
    protected void write(Document document, Encoder out) throws IOException {
        out.writeString(document.id());
        out.writeLong(document.time());
        writeOptional(document.text(), out);
        writeStrings(document.terms(), out);
        out.writeMapStart();
        out.setItemCount(document.fields().size());
        for (Map.Entry<String, List<String>> field : document.fields().entrySet()) {
            out.startItem();
            out.writeString(field.getKey());
            writeStrings(field.getValue(), out);
        }
        out.writeMapEnd();
    }

    @Override
    protected Document read(BoundedDecoder in) throws IOException {
        return new Document(
                in.readString(),
                in.readLong(),
                in.readOptionalString(),
                in.readStrings(),
                in.readMap(BoundedDecoder::readStrings));
    }
}
