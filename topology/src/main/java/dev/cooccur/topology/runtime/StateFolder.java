package dev.cooccur.topology.runtime;

import dev.cooccur.topology.PipelineSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;

/**
 * An instance's local files.
 *
 * <pre>
 * instance-id          its name in the consumer group
 * TOPIC-ID/NAME/0_3/   the store of shard 3
 * </pre>
 *
 * <p>Stores lie under the id of their changelog topic. Otherwise a folder that outlived its topics, or was moved to
 * another cluster, would pass for a copy of the new index.
 */
public final class StateFolder {
    private final PipelineSettings settings;
    private final Path streams;

    public StateFolder(PipelineSettings settings, Uuid changelog) {
        this.settings = settings;
        HexFormat hex = HexFormat.of();
        streams = settings.folder()
                .resolve(hex.toHexDigits(changelog.getMostSignificantBits())
                        + hex.toHexDigits(changelog.getLeastSignificantBits()));
    }

    /** The {@code state.dir} of Kafka Streams, created if need be. */
    public Path streams() throws IOException {
        return Files.createDirectories(streams);
    }

    /** The same after every restart. An instance that is alone needs no file to be told from others. */
    public String instanceId() throws IOException {
        if (!settings.clustered()) {
            return "embedded";
        }
        Path file = Files.createDirectories(settings.folder()).resolve("instance-id");
        String stored = Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
        if (stored.matches("[0-9a-f-]{36}")) {
            return stored;
        }
        String id = UUID.randomUUID().toString();
        Files.writeString(file, id);
        return id;
    }

    /** Deletes the stores. The process id of Streams stays, so that its open transaction is aborted at once. */
    void deleteStores() throws IOException {
        Path application = Files.createDirectories(streams.resolve(settings.name()));
        try (DirectoryStream<Path> tasks = Files.newDirectoryStream(application, "[0-9]*_[0-9]*")) {
            for (Path task : tasks) {
                Utils.delete(task.toFile());
            }
        }
    }
}
