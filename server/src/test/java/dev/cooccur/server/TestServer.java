package dev.cooccur.server;

import dev.cooccur.server.api.Ingest;
import dev.cooccur.server.http.HttpSettings;
import dev.cooccur.topology.Pipeline;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.utils.Utils;

/** The whole product in this process, with a client for it. All tests of a run share one broker. */
public final class TestServer extends TestClient implements AutoCloseable {
    private static TestServer shared;

    private final Server server;
    private final Path folder;

    private TestServer(Server server, Path folder, String token) {
        super(server.url(), token);
        this.server = server;
        this.folder = folder;
    }

    /** The server that tests share, with every document deleted. Do not close it. */
    public static TestServer empty() {
        TestServer server = shared();
        Ingest.Sender sender = server.server.ingest().newSender();
        server.call("GET", "/v1/export")
                .body()
                .lines()
                .forEach(line -> sender.delete(parse(line).get("id").asText()));
        sender.flush();
        try {
            sender.awaitVisible();
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
        return server;
    }

    /** A server of the caller's own on the shared broker. Those with one name form a cluster. The token may be null. */
    public static TestServer start(String name, String token, UnaryOperator<ServerSettings> adjust) {
        String kafka = shared().server.bootstrapServers();
        return start(token, settings -> adjust.apply(settings.name(name).bootstrapServers(kafka)));
    }

    public Server server() {
        return server;
    }

    public Pipeline pipeline() {
        return server.pipeline();
    }

    @Override
    public void close() {
        server.close();
        try {
            Utils.delete(folder.toFile());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static synchronized TestServer shared() {
        if (shared == null) {
            shared = start(null, settings -> settings.shards(2));
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    private static TestServer start(String token, UnaryOperator<ServerSettings> adjust) {
        try {
            Path folder = Files.createTempDirectory("cooccur-test");
            Server server =
                    Server.start(adjust.apply(new ServerSettings(folder).http(HttpSettings.loopback(0, token))));
            if (!server.awaitReady()) {
                server.stopped().join();
            }
            return new TestServer(server, folder, token);
        } catch (IOException | InterruptedException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
