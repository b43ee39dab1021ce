package dev.cooccur.serdes;

import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The values of {@code NAME-progress} for webhooks. */
public final class DeliverySerde extends AvroFormat<Delivery> {
    public DeliverySerde() {
        super(load("delivery-v1.avsc"));
    }

    @Override
    protected void write(Delivery delivery, Encoder out) throws IOException {
        out.writeLong(delivery.next());
        AlertParts.writeLongs(delivery.pending(), out);
        out.writeInt(delivery.failures());
        out.writeLong(delivery.retryAt());
        writeOptional(delivery.error(), out);
    }

    @Override
    protected Delivery read(BoundedDecoder in) throws IOException {
        return new Delivery(
                in.readLong(), AlertParts.readLongs(in), in.readInt(), in.readLong(), in.readOptionalString());
    }
}
