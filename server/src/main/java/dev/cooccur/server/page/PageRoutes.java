package dev.cooccur.server.page;

import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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
    private static final Pattern OWN_FILE = Pattern.compile("([a-z]+/)?[a-z-]+\\.(js|css|svg)");

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> VENDOR_FILES =
            Map.of("vendor/uplot.js", UPLOT + "uPlot.esm.js", "vendor/uplot.css", UPLOT + "uPlot.min.css");

    private static final Map<String, String> MEDIA_TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml");

    private PageRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.get("/", "The page")
                        .access(Route.Access.OPEN)
                        .handle("text/html", request -> send(request, "index.html")),
                Route.get("/page/<file>", "A script, style sheet or image of the page")
                        .access(Route.Access.OPEN)
                        .handle("*/*", request -> send(request, resource(request.path("file")))));
    }

    private static @Nullable String resource(String file) {
        return OWN_FILE.matcher(file).matches() ? VENDOR_FILES.getOrDefault(file, file) : null;
    }

    private static void send(Request request, @Nullable String resource) throws IOException {
        try (InputStream content = resource == null ? null : PageRoutes.class.getResourceAsStream(resource)) {
            if (resource == null || content == null) {
                throw new ProblemException(
                        404, "the page has no file " + request.context().path());
            }
            request.context().header("Content-Security-Policy", POLICY);
            request.context().header("Referrer-Policy", "no-referrer");
            String extension = resource.substring(resource.lastIndexOf('.') + 1);
            request.reply(MEDIA_TYPES.getOrDefault(extension, "application/octet-stream"), content.readAllBytes());
        }
    }
}
