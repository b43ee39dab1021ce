package dev.cooccur.serdes;

import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertUpdate;
import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The values of {@code NAME-alert-updates} that give an alert's state. */
public final class AlertUpdateSerde extends AvroFormat<AlertUpdate> {
    private final IncidentAlertSerde alerts = new IncidentAlertSerde();

    public AlertUpdateSerde() {
        super(load("incident-v1.avsc", "incident-alert-v1.avsc", "alert-update-v1.avsc"));
    }

    @Override
    protected void write(AlertUpdate update, Encoder out) throws IOException {
        out.writeString(update.id());
        AlertParts.writeName(update.state(), out);
        AlertParts.writeNullable(update.current(), out, alerts::write);
    }

    @Override
    protected AlertUpdate read(BoundedDecoder in) throws IOException {
        return new AlertUpdate(
                in.readString(), AlertParts.readName(AlertState.class, in), in.readPresence() ? alerts.read(in) : null);
    }
}
