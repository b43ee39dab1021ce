package dev.cooccur.serdes;

import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The values of {@code NAME-source-positions}. */
public final class SourcePositionSerde extends AvroFormat<SourcePosition> {
    public SourcePositionSerde() {
        super(load("source-position-v1.avsc"));
    }

    @Override
    protected void write(SourcePosition position, Encoder out) throws IOException {
        out.writeString(position.topicId());
        out.writeString(position.firstTopicId());
        out.writeString(position.mapping());
        out.writeLong(position.offset());
        out.writeLong(position.missed());
    }

    @Override
    protected SourcePosition read(BoundedDecoder in) throws IOException {
        return new SourcePosition(in.readString(), in.readString(), in.readString(), in.readLong(), in.readLong());
    }
}
