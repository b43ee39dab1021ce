package dev.cooccur.serdes;

import dev.cooccur.mining.alerts.Finding;
import java.io.IOException;
import java.util.List;
import org.apache.avro.io.Encoder;

/** The values of {@code NAME-findings} for rules of the kind {@code pairs}. */
public final class FindingSerde extends AvroFormat<Finding> {
    private final RuleSerde rules = new RuleSerde();

    public FindingSerde() {
        super(load("rule-v1.avsc", "comparison-v1.avsc", "story-v1.avsc", "finding-v1.avsc"));
    }

    @Override
    protected void write(Finding finding, Encoder out) throws IOException {
        rules.write(finding.rule(), out);
        AlertParts.writeComparison(finding.comparison(), out);
        writeArray(finding.sightings(), out, (sighting, encoder) -> {
            AlertParts.writeLongs(sighting.keys(), encoder);
            AlertParts.writeStory(sighting.story(), encoder);
        });
    }

    @Override
    protected Finding read(BoundedDecoder in) throws IOException {
        return new Finding(rules.read(in), AlertParts.readComparison(in), in.readArray(FindingSerde::readSighting));
    }

    private static Finding.Sighting readSighting(BoundedDecoder in) throws IOException {
        List<Long> keys = AlertParts.readLongs(in);
        if (keys.isEmpty()) {
            throw new IOException("a sighting has no keys");
        }
        return new Finding.Sighting(keys, AlertParts.readStory(in));
    }
}
