package dev.cooccur.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The checked values of some {@link Parameter}s. */
public final class Arguments {
    private final List<Parameter<?>> declared;
    private final Map<String, List<String>> given;
    private final Map<Parameter<?>, Object> values = new HashMap<>();

    /** Reads every given value at once, and refuses a name that is not declared. */
    public Arguments(List<Parameter<?>> declared, Map<String, List<String>> given) {
        this.declared = declared;
        this.given = given;
        given.forEach((name, texts) -> {
            Parameter<?> parameter = declared.stream()
                    .filter(candidate -> candidate.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> unknown(name, declared));
            values.put(parameter, parameter.read(texts));
        });
    }

    /** The value or the default. With neither, the request is refused. */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter).orElseThrow(() -> ProblemException.badRequest(parameter.name() + " is required"));
    }

    /** The value or the default, if there is one. */
    @SuppressWarnings("unchecked") // Each value was read by the parameter that is its key.
    public <T> Optional<T> find(Parameter<T> parameter) {
        if (!declared.contains(parameter)) {
            throw new IllegalStateException("the route reads '" + parameter.name() + "' but does not declare it");
        }
        T value = (T) values.get(parameter);
        return Optional.ofNullable(value != null ? value : parameter.fallback());
    }

    /** The texts as they were given, by name. */
    public Map<String, List<String>> given() {
        return given;
    }

    /** Splits a URL's query. Javalin's own reading drops a badly escaped value, which would widen a query unseen. */
    static Map<String, List<String>> split(@Nullable String query) {
        Map<String, List<String>> given = new LinkedHashMap<>();
        for (String pair : query == null ? new String[0] : query.split("&", -1)) {
            if (!pair.isEmpty()) {
                String[] parts = pair.split("=", 2);
                given.computeIfAbsent(decode(parts[0]), name -> new ArrayList<>())
                        .add(parts.length == 2 ? decode(parts[1]) : "");
            }
        }
        return given;
    }

    private static String decode(String escaped) {
        try {
            return URLDecoder.decode(escaped, UTF_8);
        } catch (IllegalArgumentException malformed) {
            throw ProblemException.badRequest("'" + escaped + "' is not escaped for a URL; write % as %25");
        }
    }

    private static ProblemException unknown(String name, List<Parameter<?>> declared) {
        String known = declared.isEmpty()
                ? "there are none here"
                : "the known ones are " + declared.stream().map(Parameter::name).collect(joining(", "));
        return ProblemException.badRequest("unknown parameter '" + name + "'; " + known);
    }
}
