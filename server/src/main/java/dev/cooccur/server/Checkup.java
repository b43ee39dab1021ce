package dev.cooccur.server;

import dev.cooccur.alerting.raise.AlertTopology;
import dev.cooccur.topology.PipelineSettings;
import dev.cooccur.topology.doctor.Diagnosis;
import dev.cooccur.topology.doctor.Doctor;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Checks a Kafka cluster for a server with these settings, without starting one. */
public final class Checkup {
    private Checkup() {}

    /** Reports each diagnosis as it is made. The settings must name a cluster. */
    public static void run(ServerSettings settings, Consumer<Diagnosis> report) {
        PipelineSettings pipeline = new PipelineSettings(
                settings.name,
                Objects.requireNonNull(settings.bootstrapServers),
                settings.data,
                settings.shards,
                "localhost:0",
                true,
                settings.analysis,
                settings.index,
                settings.kafkaProperties);
        Doctor.examine(pipeline, List.of(new AlertTopology()), settings.source, report);
    }
}
