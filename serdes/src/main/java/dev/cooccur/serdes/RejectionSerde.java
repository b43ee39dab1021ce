package dev.cooccur.serdes;

import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The values of {@code NAME-rejected}. */
public final class RejectionSerde extends AvroFormat<Rejection> {
    public RejectionSerde() {
        super(load("rejection-v1.avsc"));
    }

    @Override
    protected void write(Rejection rejection, Encoder out) throws IOException {
        out.writeLong(rejection.time());
        out.writeString(rejection.topic());
        out.writeInt(rejection.partition());
        out.writeLong(rejection.offset());
        writeOptional(rejection.key(), out);
        out.writeString(rejection.reason());
        byte[] value = rejection.value();
        out.writeIndex(value == null ? 0 : 1);
        if (value != null) {
            out.writeBytes(value);
        }
    }

    @Override
    protected Rejection read(BoundedDecoder in) throws IOException {
        return new Rejection(
                in.readLong(),
                in.readString(),
                in.readInt(),
                in.readLong(),
                in.readOptionalString(),
                in.readString(),
                in.readPresence() ? in.readBytes() : null);
    }
}
