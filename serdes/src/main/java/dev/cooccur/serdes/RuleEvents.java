package dev.cooccur.serdes;

import dev.cooccur.mining.alerts.AlertStatus;
import dev.cooccur.mining.alerts.Finding;
import dev.cooccur.mining.alerts.RuleEvent;
import dev.cooccur.mining.alerts.RuleEvent.Known;
import dev.cooccur.mining.alerts.RuleEvent.Observation;
import dev.cooccur.mining.alerts.RuleEvent.StatusChange;
import dev.cooccur.mining.alerts.RuleEvent.Watermark;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.avro.io.Encoder;

/** The values of {@code NAME-findings}. Each kind of event has a schema of its own, which its header names. */
public final class RuleEvents {
    /** Also a value of {@code NAME-alert-updates}. */
    public static final AvroFormat<StatusChange> STATUS_CHANGES = new StatusChangeSerde();

    private static final FindingSerde FINDINGS = new FindingSerde();
    private static final KnownSerde KNOWN = new KnownSerde();
    private static final ObservationSerde OBSERVATIONS = new ObservationSerde();
    private static final WatermarkSerde WATERMARKS = new WatermarkSerde();

    private RuleEvents() {}

    public static byte[] encode(RuleEvent event) {
        if (event instanceof Finding finding) {
            return FINDINGS.encode(finding);
        } else if (event instanceof Known known) {
            return KNOWN.encode(known);
        } else if (event instanceof Observation observation) {
            return OBSERVATIONS.encode(observation);
        } else if (event instanceof Watermark watermark) {
            return WATERMARKS.encode(watermark);
        }
        return STATUS_CHANGES.encode((StatusChange) event);
    }

    /** Throws a {@link MalformedRecordException} unless the bytes are one event. */
    public static RuleEvent decode(byte[] bytes) {
        for (AvroFormat<? extends RuleEvent> format : List.of(KNOWN, OBSERVATIONS, WATERMARKS, STATUS_CHANGES)) {
            if (format.hasHeader(bytes)) {
                return format.decode(bytes);
            }
        }
        return FINDINGS.decode(bytes);
    }

    private static final class KnownSerde extends AvroFormat<Known> {
        KnownSerde() {
            super(load("rule-v1.avsc", "comparison-v1.avsc", "story-v1.avsc", "finding-v1.avsc", "known-v1.avsc"));
        }

        @Override
        protected void write(Known known, Encoder out) throws IOException {
            FINDINGS.write(known.finding(), out);
        }

        @Override
        protected Known read(BoundedDecoder in) throws IOException {
            return new Known(FINDINGS.read(in));
        }
    }

    private static final class ObservationSerde extends AvroFormat<Observation> {
        private final DetectorRuleSerde rules = new DetectorRuleSerde();

        ObservationSerde() {
            super(load("detector-rule-v1.avsc", "incident-v1.avsc", "observation-v1.avsc"));
        }

        @Override
        protected void write(Observation observation, Encoder out) throws IOException {
            rules.write(observation.rule(), out);
            IncidentAlertSerde.writeIncident(observation.incident(), out);
            AlertParts.writeLongs(observation.keys(), out);
            writeStrings(List.copyOf(observation.neighbours()), out);
        }

        @Override
        protected Observation read(BoundedDecoder in) throws IOException {
            return new Observation(
                    rules.read(in),
                    IncidentAlertSerde.readIncident(in),
                    AlertParts.readLongs(in),
                    Set.copyOf(in.readStrings()));
        }
    }

    private static final class WatermarkSerde extends AvroFormat<Watermark> {
        WatermarkSerde() {
            super(load("watermark-v1.avsc"));
        }

        @Override
        protected void write(Watermark watermark, Encoder out) throws IOException {
            out.writeString(watermark.ruleId());
            out.writeLong(watermark.time());
        }

        @Override
        protected Watermark read(BoundedDecoder in) throws IOException {
            return new Watermark(in.readString(), in.readLong());
        }
    }

    private static final class StatusChangeSerde extends AvroFormat<StatusChange> {
        StatusChangeSerde() {
            super(load("status-change-v1.avsc"));
        }

        @Override
        protected void write(StatusChange change, Encoder out) throws IOException {
            out.writeString(change.alertId());
            AlertParts.writeName(change.status(), out);
        }

        @Override
        protected StatusChange read(BoundedDecoder in) throws IOException {
            return new StatusChange(in.readString(), AlertParts.readName(AlertStatus.class, in));
        }
    }
}
