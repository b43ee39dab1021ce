package dev.cooccur.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code GET /} and its files, from the jar. They hold no data and need no token: it is the page that asks for one. */
public final class PageRoutes {
    /** Only our own files run and load. With Trusted Types and no policy, a string can never become markup. */
    private static final String POLICY = String.join(
            "; ",
            "default-src 'none'",
            "script-src 'self'",
            "style-src 'self'",
            "img-src 'self'",
            "connect-src 'self'",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
            "require-trusted-types-for 'script'",
            "trusted-types 'none'");

    /** With no dot but the extension's, a name cannot leave the page's folder. */
    private static final Pattern OWN_FILE = Pattern.compile("([a-z]+/)?[a-z0-9-]+\\.(js|css|svg)");

    /** Each view's markup lies beside its script, and index.html names it in such a comment. */
    private static final Pattern INCLUDE = Pattern.compile("<!-- include (\\S+) -->");

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> VENDOR_FILES = Map.of(
            "vendor/uplot.js",
            UPLOT + "uPlot.esm.js",
            "vendor/uplot.css",
            UPLOT + "uPlot.min.css",
            "vendor/d3.js",
            "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js");

    private static final Map<String, String> MEDIA_TYPES = Map.of(
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml");

    private PageRoutes() {}

    public static List<Route> routes() {
        byte[] page = assemble();
        return List.of(
                Route.get("/", "The page")
                        .access(Route.Access.OPEN)
                        .handle("text/html", request -> send(request, "text/html; charset=utf-8", page)),
                Route.get("/page/<file>", "A script, style sheet or image of the page")
                        .access(Route.Access.OPEN)
                        .handle("*/*", PageRoutes::sendFile));
    }

    private static byte[] assemble() {
        return INCLUDE.matcher(markup("index.html"))
                .replaceAll(include -> Matcher.quoteReplacement(markup(include.group(1))))
                .getBytes(UTF_8);
    }

    private static String markup(String file) {
        return new String(read(file).orElseThrow(() -> new IllegalStateException("the jar lacks " + file)), UTF_8);
    }

    private static void sendFile(Request request) throws IOException {
        String file = request.path("file");
        byte[] content = Optional.of(file)
                .filter(OWN_FILE.asMatchPredicate())
                .flatMap(name -> read(VENDOR_FILES.getOrDefault(name, name)))
                .orElseThrow(() -> new ProblemException(
                        404, "the page has no file " + request.context().path()));
        String extension = file.substring(file.lastIndexOf('.') + 1);
        send(request, MEDIA_TYPES.getOrDefault(extension, "application/octet-stream"), content);
    }

    private static void send(Request request, String mediaType, byte[] content) throws IOException {
        request.context().header("Content-Security-Policy", POLICY);
        request.context().header("Referrer-Policy", "no-referrer");
        request.reply(mediaType, content);
    }

    private static Optional<byte[]> read(String resource) {
        try (InputStream content = PageRoutes.class.getResourceAsStream(resource)) {
            return content == null ? Optional.empty() : Optional.of(content.readAllBytes());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
