package dev.cooccur.serdes;

import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.emerging.EmergingQuery;
import dev.cooccur.mining.emerging.Thresholds;
import java.io.IOException;
import org.apache.avro.io.Encoder;

/** The values of {@code NAME-rules} for rules of the kind {@code pairs}. */
public final class RuleSerde extends AvroFormat<PairsRule> {
    public RuleSerde() {
        super(load("rule-v1.avsc"));
    }

    @Override
    protected void write(PairsRule rule, Encoder out) throws IOException {
        EmergingQuery query = rule.query();
        out.writeString(rule.name());
        out.writeString(rule.id());
        out.writeLong(query.window());
        out.writeLong(query.baseline());
        writeOptional(query.q(), out);
        writeOptional(query.with(), out);
        out.writeInt(query.thresholds().minCount());
        out.writeDouble(query.thresholds().minRatio());
        out.writeDouble(query.thresholds().minScore());
        out.writeInt(query.limit());
        out.writeInt(query.maxPairs());
        out.writeLong(rule.every());
        out.writeLong(rule.cooldown());
        writeStrings(rule.destinations(), out);
        AlertParts.writeLongs(rule.start(), out);
    }

    @Override
    protected PairsRule read(BoundedDecoder in) throws IOException {
        PairsRule rule = new PairsRule(
                in.readString(),
                in.readString(),
                new EmergingQuery(
                        in.readLong(),
                        in.readLong(),
                        in.readOptionalString(),
                        in.readOptionalString(),
                        new Thresholds(in.readInt(), in.readDouble(), in.readDouble()),
                        in.readInt(),
                        in.readInt()),
                in.readLong(),
                in.readLong(),
                in.readStrings(),
                AlertParts.readLongs(in));
        if (rule.every() <= 0 || rule.query().window() <= 0) {
            throw new IOException("every and window must be positive");
        }
        return rule;
    }
}
