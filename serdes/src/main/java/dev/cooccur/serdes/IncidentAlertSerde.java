package dev.cooccur.serdes;

import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.IncidentAlert;
import dev.cooccur.mining.alerts.RuleKind;
import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The header {@code incident} of the records of {@code NAME-alerts} that are about a story or a rise in volume. */
public final class IncidentAlertSerde extends AvroFormat<IncidentAlert> {
    public IncidentAlertSerde() {
        super(load("incident-v1.avsc", "incident-alert-v1.avsc"));
    }

    @Override
    protected void write(IncidentAlert alert, Encoder out) throws IOException {
        out.writeString(alert.id());
        out.writeString(alert.rule());
        out.writeLong(alert.raised());
        writeIncident(alert.incident(), out);
        out.writeInt(alert.leftOut());
        writeStrings(alert.destinations(), out);
    }

    @Override
    protected IncidentAlert read(BoundedDecoder in) throws IOException {
        return new IncidentAlert(
                in.readString(), in.readString(), in.readLong(), readIncident(in), in.readInt(), in.readStrings());
    }

    static void writeIncident(Incident incident, Encoder out) throws IOException {
        AlertParts.writeName(incident.kind(), out);
        out.writeString(incident.id());
        out.writeString(incident.title());
        writeStrings(incident.terms(), out);
        out.writeLong(incident.first());
        out.writeLong(incident.detected());
        out.writeLong(incident.last());
        out.writeLong(incident.ends());
        writeOptional(incident.q(), out);
        out.writeLong(incident.documents());
        out.writeDouble(incident.expected());
        out.writeDouble(incident.score());
        AlertParts.writeOptionalLong(incident.distinct(), out);
        AlertParts.writeExamples(incident.examples(), out);
    }

    static Incident readIncident(BoundedDecoder in) throws IOException {
        return new Incident(
                AlertParts.readName(RuleKind.class, in),
                in.readString(),
                in.readString(),
                in.readStrings(),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readOptionalString(),
                in.readLong(),
                in.readDouble(),
                in.readDouble(),
                AlertParts.readOptionalLong(in),
                AlertParts.readExamples(in));
    }
}
