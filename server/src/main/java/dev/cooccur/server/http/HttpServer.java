package dev.cooccur.server.http;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Serves routes, and their description at {@code /openapi.json}, with Javalin on Jetty. */
public final class HttpServer implements AutoCloseable {
    /** More than can be admitted as queries, writes and other instances' rounds, so that probes always find one. */
    private static final int THREADS = 640;

    /** A connection has at most one request waiting for a thread, so this also bounds that queue. */
    private static final int CONNECTIONS = 2_048;

    /** Room for the longest query with every byte escaped. */
    private static final int HEADER_BYTES = 64 << 10;

    private static final int IDLE_MILLIS = 60_000;

    private final Javalin javalin;

    public HttpServer(Listener listener, List<Route> routes, MeterRegistry metrics) {
        Dispatcher dispatcher = new Dispatcher(new Guard(listener.settings(), listener.advertised()), metrics);
        javalin = Javalin.start(config -> {
            configure(config, listener);
            for (Route route : withDescription(routes)) {
                Handler handler = context -> dispatcher.dispatch(route, context);
                config.routes.addHttpHandler(HandlerType.findOrCreate(route.method()), route.path(), handler);
                if (route.method().equals("GET")) {
                    // Javalin would answer 200 to any HEAD, without running the route.
                    config.routes.addHttpHandler(HandlerType.HEAD, route.path(), handler);
                }
            }
            config.routes.exception(HttpResponseException.class, Dispatcher::refuseUnrouted);
        });
    }

    @Override
    public void close() {
        javalin.stop();
    }

    private static List<Route> withDescription(List<Route> routes) {
        List<Route> all = new ArrayList<>(routes);
        all.add(Route.get("/openapi.json", "This description").answer(Object.class, request -> OpenApi.describe(all)));
        return all;
    }

    private static void configure(JavalinConfig config, Listener listener) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        // Compressing a top 100 takes longer than computing it.
        config.http.compressionStrategy = CompressionStrategy.NONE;
        // An id may end in a slash, or hold escaped slashes and dots. No path is ever used to find a file.
        config.router.ignoreTrailingSlashes = false;
        config.jetty.modifyServletContextHandler(
                handler -> handler.getServletHandler().setDecodeAmbiguousURIs(true));
        QueuedThreadPool threads = new QueuedThreadPool(THREADS, 4);
        threads.setName("http");
        threads.setStopTimeout(1_000);
        config.jetty.threadPool = threads;
        config.jetty.modifyServer(server -> {
            server.addBean(new NetworkConnectionLimit(CONNECTIONS, server));
            server.setErrorHandler(Dispatcher::refuseMalformed);
        });
        config.jetty.addConnector((server, http) -> connector(server, http, listener));
    }

    private static Connector connector(Server server, HttpConfiguration http, Listener listener) {
        http.setUriCompliance(UriCompliance.UNSAFE);
        http.setRequestHeaderSize(HEADER_BYTES);
        http.setSendServerVersion(false);
        ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
        connector.setIdleTimeout(IDLE_MILLIS);
        try {
            connector.open(listener.channel());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return connector;
    }
}
