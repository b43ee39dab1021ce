package dev.cooccur.serdes;

import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.stories.Sensitivity;
import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The values of {@code NAME-rules} for rules of the kinds {@code stories} and {@code volume}. */
public final class DetectorRuleSerde extends AvroFormat<DetectorRule> {
    public DetectorRuleSerde() {
        super(load("detector-rule-v1.avsc"));
    }

    @Override
    protected void write(DetectorRule rule, Encoder out) throws IOException {
        out.writeString(rule.name());
        out.writeString(rule.id());
        AlertParts.writeName(rule.kind(), out);
        writeOptional(rule.q(), out);
        AlertParts.writeName(rule.sensitivity(), out);
        out.writeBoolean(rule.copies());
        writeStrings(rule.destinations(), out);
        AlertParts.writeLongs(rule.start(), out);
    }

    @Override
    protected DetectorRule read(BoundedDecoder in) throws IOException {
        return new DetectorRule(
                in.readString(),
                in.readString(),
                AlertParts.readName(RuleKind.class, in),
                in.readOptionalString(),
                AlertParts.readName(Sensitivity.class, in),
                in.readBoolean(),
                in.readStrings(),
                AlertParts.readLongs(in));
    }
}
