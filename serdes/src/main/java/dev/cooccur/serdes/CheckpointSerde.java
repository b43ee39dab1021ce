package dev.cooccur.serdes;

import dev.cooccur.mining.alerts.Checkpoint;
import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The values of {@code NAME-progress} for rules. */
public final class CheckpointSerde extends AvroFormat<Checkpoint> {
    public CheckpointSerde() {
        super(load("checkpoint-v2.avsc"), load("checkpoint-v1.avsc"));
    }

    @Override
    protected void write(Checkpoint checkpoint, Encoder out) throws IOException {
        out.writeString(checkpoint.ruleId());
        AlertParts.writeLongs(checkpoint.cursors(), out);
        AlertParts.writeLongs(checkpoint.waiting(), out);
        writeOptional(checkpoint.error(), out);
        AlertParts.writeOptionalLong(checkpoint.analysis(), out);
        AlertParts.writeLongs(checkpoint.reanalysed(), out);
    }

    @Override
    protected Checkpoint read(BoundedDecoder in) throws IOException {
        return new Checkpoint(
                in.readString(),
                AlertParts.readLongs(in),
                AlertParts.readLongs(in),
                in.readOptionalString(),
                AlertParts.readOptionalLong(in),
                AlertParts.readLongs(in));
    }
}
