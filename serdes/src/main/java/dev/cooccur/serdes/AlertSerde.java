package dev.cooccur.serdes;

import dev.cooccur.mining.alerts.PairsAlert;
import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The values of {@code NAME-alerts}. */
public final class AlertSerde extends AvroFormat<PairsAlert> {
    public AlertSerde() {
        super(load("comparison-v1.avsc", "story-v1.avsc", "alert-v1.avsc"));
    }

    @Override
    protected void write(PairsAlert alert, Encoder out) throws IOException {
        out.writeString(alert.id());
        out.writeString(alert.rule());
        out.writeLong(alert.raised());
        AlertParts.writeComparison(alert.comparison(), out);
        AlertParts.writeStory(alert.story(), out);
        out.writeInt(alert.leftOut());
        writeStrings(alert.destinations(), out);
    }

    @Override
    protected PairsAlert read(BoundedDecoder in) throws IOException {
        return new PairsAlert(
                in.readString(),
                in.readString(),
                in.readLong(),
                AlertParts.readComparison(in),
                AlertParts.readStory(in),
                in.readInt(),
                in.readStrings());
    }
}
