package dev.cooccur.cli.serve;

import dev.cooccur.server.http.HttpSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a server listens and whom it lets in. */
public final class HttpOptions {
    @Option(names = "--host", paramLabel = "HOST", description = "Where HTTP listens (default: 127.0.0.1).")
    String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "N", description = "The HTTP port; 0 for a free one (default: 7070).")
    int port = 7070;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            description = "The bearer token for clients and other instances. COOCCUR_TOKEN keeps it out of `ps`.")
    @Nullable
    String token;

    @Option(names = "--no-token", description = "Allow a --host beyond loopback without a token.")
    boolean waiveToken;

    @Option(
            names = "--allowed-host",
            paramLabel = "NAME",
            description = "Another name by which browsers reach the server, such as a proxy's; repeatable.")
    List<String> allowedHosts = new ArrayList<>();

    @Option(
            names = "--advertise",
            paramLabel = "HOST[:PORT]",
            description = "Where other instances reach this one (default: --host and --port).")
    @Nullable
    String advertise;

    /** Throws {@link IllegalArgumentException} for a bad value. */
    public HttpSettings toSettings() {
        return new HttpSettings(host, port, token, waiveToken, advertise, Set.copyOf(allowedHosts));
    }
}
