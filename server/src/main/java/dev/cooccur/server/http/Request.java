package dev.cooccur.server.http;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** A request whose parameters have passed its route's checks. */
public final class Request {
    /** Marks the requests that a server sends itself to warm up, which its latency metrics leave out. */
    public static final String WARM_UP_HEADER = "Cooccur-Warm-Up";

    /** A JSON body is held in memory. This is ten times the largest document, for a text given with escapes. */
    private static final int LARGEST_JSON_BODY = 4 << 20;

    /** A round of a query may name millions of candidates, and comes only from another instance. */
    private static final int LARGEST_INTERNAL_BODY = 256 << 20;

    /** Shards move and queues drain within seconds. */
    private static final String RETRY_AFTER_SECONDS = "1";

    private static final String PLAN = "cooccur.plan";

    private final Context context;
    private final Arguments arguments;
    private final byte[] content;

    /** Reads a JSON body now, so that a slow sender holds nothing but its own thread. */
    Request(Route route, Context context) throws IOException {
        this.context = context;
        this.arguments = new Arguments(route.parameters(), Arguments.split(context.queryString()));
        boolean takesJson = route.bodyType() != null && route.bodyType() != InputStream.class;
        int limit = route.access() == Route.Access.INTERNAL ? LARGEST_INTERNAL_BODY : LARGEST_JSON_BODY;
        this.content = takesJson ? stream().readNBytes(limit + 1) : new byte[0];
        if (content.length > limit) {
            throw new ProblemException(413, "the body is larger than the limit of " + (limit >> 20) + " MiB");
        }
    }

    public <T> T get(Parameter<T> parameter) {
        return arguments.get(parameter);
    }

    public <T> Optional<T> find(Parameter<T> parameter) {
        return arguments.find(parameter);
    }

    public Arguments arguments() {
        return arguments;
    }

    /** The decoded value of a variable in the route's path. */
    public String path(String name) {
        return context.pathParam(name);
    }

    /** The JSON body, whatever its content type. An unknown key or a wrong type is a 400. */
    public <B> B body(Class<B> type) {
        return Json.readBody(content, type);
    }

    /** The bytes of the JSON body; none if the route takes no such body. */
    public byte[] content() {
        return content;
    }

    /** The body of a route that takes an {@link InputStream}. */
    public InputStream stream() throws IOException {
        return context.req().getInputStream();
    }

    /** Sets the status of the answer, which is otherwise 200. */
    public void status(int status) {
        setStatus(context, status);
    }

    /** Labels this request's latency with the plan that answered it. */
    public void plan(String plan) {
        context.attribute(PLAN, plan);
    }

    public void replyJson(Object answer) throws IOException {
        reply(Json.MEDIA_TYPE, Json.write(answer));
    }

    public void reply(String mediaType, byte[] body) throws IOException {
        send(context, mediaType, body);
    }

    /** Starts an answer of unknown length. If the handler then fails, the connection is cut: the client can tell. */
    public OutputStream replyStream(String mediaType) throws IOException {
        context.contentType(mediaType);
        if (context.method().equals(HandlerType.HEAD)) {
            return new OutputStream() {
                @Override
                public void write(int first) {
                    throw new HeadAnswered();
                }
            };
        }
        return context.res().getOutputStream();
    }

    /** Ends a handler as it starts to stream the body of a HEAD request, which nobody would read. */
    static final class HeadAnswered extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** Javalin's view of the request, for headers and server-sent events. */
    public Context context() {
        return context;
    }

    static String planOf(Context context) {
        String plan = context.attribute(PLAN);
        return plan == null ? "none" : plan;
    }

    static boolean asksToRetry(int status) {
        return status == 429 || status == 503 || status == 507;
    }

    static void setStatus(Context context, int status) {
        context.status(status);
        if (asksToRetry(status)) {
            context.header("Retry-After", RETRY_AFTER_SECONDS);
        } else if (status == 401) {
            context.header("WWW-Authenticate", "Bearer");
        }
    }

    static void send(Context context, String mediaType, byte[] body) throws IOException {
        context.contentType(mediaType);
        context.res().setContentLength(body.length);
        context.res().getOutputStream().write(body);
    }
}
