package dev.cooccur.server.http;

import java.io.IOException;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One method on one path. The server and the OpenAPI description are both made from the list of routes, so they cannot
 * disagree.
 *
 * <pre>{@code
 * Parameter<Integer> limit = Parameter.integer("limit", 1, 100, "How many things.").orElse("10");
 * Route.get("/v1/things", "List things")
 *         .with(limit)
 *         .answer(Things.class, request -> new Things(first(request.get(limit))));
 * }</pre>
 *
 * @param path with {@code {name}} for one segment, or {@code <name>} for a rest that may hold slashes
 * @param bodyType what a JSON body is read as, {@code InputStream} for a body of any format, or null for none
 * @param answerType what the JSON answer is written from, or null for another media type
 */
public record Route(
        String method,
        String path,
        String summary,
        List<Parameter<?>> parameters,
        Access access,
        @Nullable Class<?> bodyType,
        @Nullable Type answerType,
        String mediaType,
        Handler handler) {

    public enum Access {
        /** Part of the public API, behind the token. */
        GUARDED,
        /** Needs no token, so it must reveal no data. */
        OPEN,
        /** For other instances: behind the token, and left out of the description. */
        INTERNAL
    }

    /** Writes the response itself, through {@link Request#reply} or {@link Request#context}. */
    @FunctionalInterface
    public interface Handler {
        void handle(Request request) throws IOException, InterruptedException;
    }

    @FunctionalInterface
    public interface Answerer<A> {
        A answer(Request request) throws IOException, InterruptedException;
    }

    public static Builder get(String path, String summary) {
        return new Builder("GET", path, summary);
    }

    public static Builder post(String path, String summary) {
        return new Builder("POST", path, summary);
    }

    public static Builder put(String path, String summary) {
        return new Builder("PUT", path, summary);
    }

    public static Builder delete(String path, String summary) {
        return new Builder("DELETE", path, summary);
    }

    /** This route, answered only in a turn that comes within {@code timeout}. */
    public Route behind(Admission admission, Duration timeout) {
        Handler admitted = request -> admission.run(timeout, () -> {
            handler.handle(request);
            return request;
        });
        return new Route(method, path, summary, parameters, access, bodyType, answerType, mediaType, admitted);
    }

    /** This route, answered only if {@code check} does not throw. */
    public Route after(Runnable check) {
        Handler checked = request -> {
            check.run();
            handler.handle(request);
        };
        return new Route(method, path, summary, parameters, access, bodyType, answerType, mediaType, checked);
    }

    /** Whether the route writes to Kafka or the stores. The other POSTs are queries with a body. */
    public boolean stores() {
        return method.equals("PUT")
                || method.equals("DELETE")
                || (method.equals("POST") && (path.equals("/v1/documents") || path.equals("/v1/rebuild")));
    }

    /** The path with every variable in braces, as OpenAPI and the metrics show it. */
    public String template() {
        return path.replace('<', '{').replace('>', '}');
    }

    public static final class Builder {
        private final String method;
        private final String path;
        private final String summary;
        private final List<Parameter<?>> parameters = new ArrayList<>();
        private Access access = Access.GUARDED;
        private @Nullable Class<?> bodyType;

        private Builder(String method, String path, String summary) {
            this.method = method;
            this.path = path;
            this.summary = summary;
        }

        public Builder with(Parameter<?>... more) {
            return with(List.of(more));
        }

        public Builder with(List<? extends Parameter<?>> more) {
            parameters.addAll(more);
            return this;
        }

        public Builder access(Access access) {
            this.access = access;
            return this;
        }

        /** Declares a body, which {@link Request#body} then returns. */
        public Builder takes(Class<?> type) {
            this.bodyType = type;
            return this;
        }

        /** Ends a route that answers JSON. Record components are written in snake case, and NaN as null. */
        public <A> Route answer(Class<A> type, Answerer<A> answerer) {
            return handle(type, request -> request.replyJson(answerer.answer(request)));
        }

        /** Ends a route that writes its own JSON response, shaped like {@code type}. */
        public Route handle(Type type, Handler handler) {
            return build(type, Json.MEDIA_TYPE, handler);
        }

        /** Ends a route that writes its own response: a stream, a page, plain text. */
        public Route handle(String mediaType, Handler handler) {
            return build(null, mediaType, handler);
        }

        private Route build(@Nullable Type answerType, String mediaType, Handler handler) {
            return new Route(
                    method, path, summary, List.copyOf(parameters), access, bodyType, answerType, mediaType, handler);
        }
    }
}
