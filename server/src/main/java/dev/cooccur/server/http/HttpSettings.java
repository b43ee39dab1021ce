package dev.cooccur.server.http;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the API listens and whom it lets in.
 *
 * @param port 0 for any free port
 * @param token the bearer token that clients and other instances must show
 * @param waiveToken whether to listen beyond loopback even without a token
 * @param advertise the {@code host} or {@code host:port} at which other instances reach this one, if not the above
 * @param allowedHosts further names under which browsers may reach the server, such as a proxy's
 */
public record HttpSettings(
        String host,
        int port,
        @Nullable String token,
        boolean waiveToken,
        @Nullable String advertise,
        Set<String> allowedHosts) {

    public HttpSettings {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("--port must be from 0 to 65535, not " + port);
        }
        if (token != null && !token.matches("[!-~]+")) {
            throw new IllegalArgumentException("--token must be printable ASCII without spaces, and not empty");
        }
        if (advertise != null && !advertise.matches("([A-Za-z0-9.-]+|\\[[0-9A-Fa-f:.]+])(:[0-9]{1,5})?")) {
            throw new IllegalArgumentException("--advertise must be HOST or HOST:PORT, not '" + advertise + "'");
        }
        for (String allowed : allowedHosts) {
            if (!allowed.matches("[A-Za-z0-9._-]+")) {
                throw new IllegalArgumentException("--allowed-host must be a bare host name, not '" + allowed + "'");
            }
        }
    }

    public static HttpSettings loopback(int port, @Nullable String token) {
        return new HttpSettings("127.0.0.1", port, token, false, null, Set.of());
    }

    /** Leaves out the token. */
    @Override
    public String toString() {
        return "HttpSettings[" + host + ":" + port + "]";
    }
}
