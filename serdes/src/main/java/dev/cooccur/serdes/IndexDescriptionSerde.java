package dev.cooccur.serdes;

import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The value of {@code NAME-settings}. */
public final class IndexDescriptionSerde extends AvroFormat<IndexDescription> {
    public IndexDescriptionSerde() {
        super(load("index-description-v1.avsc"));
    }

    @Override
    protected void write(IndexDescription description, Encoder out) throws IOException {
        out.writeInt(description.format());
        out.writeInt(description.shards());
        out.writeString(description.analysis());
    }

    @Override
    protected IndexDescription read(BoundedDecoder in) throws IOException {
        return new IndexDescription(in.readInt(), in.readInt(), in.readString());
    }
}
