package dev.cooccur.server.http;

import dev.cooccur.topology.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.util.Objects;

/**
 * The API's socket. It is bound before anything slow starts, so that a port in use fails at once and a port chosen by
 * the system can be advertised. Early clients wait in its backlog.
 */
public final class Listener implements AutoCloseable {
    private static final int BACKLOG = 512;

    private final HttpSettings settings;
    private final InetAddress address;
    private final ServerSocketChannel channel;

    private Listener(HttpSettings settings, InetAddress address, ServerSocketChannel channel) {
        this.settings = settings;
        this.address = address;
        this.channel = channel;
    }

    public static Listener bind(HttpSettings settings) {
        InetAddress address = resolve(settings.host());
        if (!address.isLoopbackAddress() && settings.token() == null && !settings.waiveToken()) {
            throw new SetupException("--host " + settings.host() + " lets other machines read and change the index;"
                    + " set --token, or waive it with --no-token");
        }
        try {
            ServerSocketChannel channel = ServerSocketChannel.open(
                    address instanceof Inet6Address ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET);
            try {
                return new Listener(
                        settings, address, channel.bind(new InetSocketAddress(address, settings.port()), BACKLOG));
            } catch (IOException failure) {
                channel.close();
                throw failure;
            }
        } catch (IOException failure) {
            String cause = Objects.toString(failure.getMessage());
            throw new SetupException(
                    cause.contains("in use")
                            ? "port " + settings.port() + " is in use; choose another with --port"
                            : "cannot listen on " + settings.host() + ":" + settings.port() + ": " + cause);
        }
    }

    /** Where a client on this machine reaches the API. */
    public String url() {
        return "http://" + withPort(address.isAnyLocalAddress() ? "localhost" : settings.host());
    }

    /** The {@code host:port} at which other instances reach this one. */
    public String advertised() {
        String given = settings.advertise();
        if (given != null) {
            return given.matches(".*:[0-9]+") ? given : withPort(given);
        }
        return withPort(address.isAnyLocalAddress() ? machineAddress() : settings.host());
    }

    HttpSettings settings() {
        return settings;
    }

    ServerSocketChannel channel() {
        return channel;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private String withPort(String host) {
        boolean needsBrackets = host.contains(":") && !host.startsWith("[");
        return (needsBrackets ? "[" + host + "]" : host) + ":"
                + channel.socket().getLocalPort();
    }

    private static String machineAddress() {
        try {
            return InetAddress.getLocalHost().getHostAddress();
        } catch (UnknownHostException nameless) {
            throw new SetupException("this machine's name does not resolve; give its address with --advertise");
        }
    }

    private static InetAddress resolve(String host) {
        try {
            return InetAddress.getAllByName(host)[0];
        } catch (UnknownHostException unknown) {
            throw new SetupException("--host: cannot resolve '" + host + "'");
        }
    }
}
