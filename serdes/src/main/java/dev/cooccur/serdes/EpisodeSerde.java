package dev.cooccur.serdes;

import dev.cooccur.mining.alerts.ledger.Episode;
import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The values of the store of episodes. */
public final class EpisodeSerde extends AvroFormat<Episode> {
    private final IncidentAlertSerde alerts = new IncidentAlertSerde();

    public EpisodeSerde() {
        super(load("incident-v1.avsc", "incident-alert-v1.avsc", "episode-v2.avsc"), load("episode-v1.avsc"));
    }

    @Override
    protected void write(Episode episode, Encoder out) throws IOException {
        out.writeString(episode.id());
        out.writeString(episode.ruleId());
        AlertParts.writeOptionalLong(episode.alerted(), out);
        out.writeLong(episode.first());
        out.writeLong(episode.last());
        out.writeLong(episode.expires());
        AlertParts.writeLongs(episode.keys(), out);
        out.writeBoolean(episode.standing().ongoing());
        out.writeLong(episode.standing().ends());
        out.writeBoolean(episode.standing().dismissed());
        out.writeBoolean(episode.standing().known());
        AlertParts.writeNullable(episode.alert(), out, alerts::write);
    }

    @Override
    protected Episode read(BoundedDecoder in) throws IOException {
        return new Episode(
                in.readString(),
                in.readString(),
                AlertParts.readOptionalLong(in),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                AlertParts.readLongs(in),
                new Episode.Standing(in.readBoolean(), in.readLong(), in.readBoolean(), in.readBoolean()),
                in.readPresence() ? alerts.read(in) : null);
    }
}
