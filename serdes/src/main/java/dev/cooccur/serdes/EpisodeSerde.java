package dev.cooccur.serdes;

import dev.cooccur.mining.alerts.Episode;
import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The values of the store of episodes. */
public final class EpisodeSerde extends AvroFormat<Episode> {
    public EpisodeSerde() {
        super(load("episode-v1.avsc"));
    }

    @Override
    protected void write(Episode episode, Encoder out) throws IOException {
        out.writeString(episode.id());
        out.writeString(episode.ruleId());
        Long alerted = episode.alerted();
        out.writeIndex(alerted == null ? 0 : 1);
        if (alerted != null) {
            out.writeLong(alerted);
        }
        out.writeLong(episode.first());
        out.writeLong(episode.last());
        out.writeLong(episode.expires());
        AlertParts.writeLongs(episode.keys(), out);
    }

    @Override
    protected Episode read(BoundedDecoder in) throws IOException {
        return new Episode(
                in.readString(),
                in.readString(),
                in.readPresence() ? in.readLong() : null,
                in.readLong(),
                in.readLong(),
                in.readLong(),
                AlertParts.readLongs(in));
    }
}
