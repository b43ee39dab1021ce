package dev.cooccur.server.http;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Describes routes in OpenAPI 3.1. {@link Schemas} gives the shape of each body. */
final class OpenApi {
    private static final Pattern PATH_VARIABLE = Pattern.compile("\\{(\\w+)}");

    /** Every status that a problem document may have, with its meaning. */
    private static final SortedMap<Integer, String> PROBLEMS = new TreeMap<>(Map.ofEntries(
            Map.entry(400, "A bad query, parameter or body."),
            Map.entry(401, "No token, or a wrong one."),
            Map.entry(403, "A foreign Origin or Host."),
            Map.entry(404, "The path names nothing that exists."),
            Map.entry(408, "The body broke off."),
            Map.entry(413, "The body is too large."),
            Map.entry(429, "Too many requests at once, or indexing is too far behind."),
            Map.entry(503, "A shard or Kafka cannot be reached, or the answer is not ready."),
            Map.entry(504, "The time for the request ran out."),
            Map.entry(507, "The disk is nearly full.")));

    private final Schemas schemas = new Schemas();

    /** RFC 9457. A refused upload also has the members of its receipt, and a 503 may have {@code progress}. */
    record Problem(
            String type,
            String title,
            int status,
            String detail,
            @Nullable List<Integer> missingShards) {}

    private OpenApi() {}

    static ObjectNode describe(List<Route> routes) {
        return new OpenApi().document(routes);
    }

    private ObjectNode document(List<Route> routes) {
        ObjectNode root = Json.MAPPER.createObjectNode().put("openapi", "3.1.0");
        root.putObject("info").put("title", "Cooccur").put("version", "1");
        ArrayNode security = root.putArray("security");
        security.addObject().putArray("token");
        security.addObject();
        ObjectNode paths = root.putObject("paths");
        for (Route route : routes) {
            if (route.access() != Route.Access.INTERNAL) {
                describe(
                        route,
                        paths.withObjectProperty(route.template())
                                .putObject(route.method().toLowerCase(Locale.ROOT)));
            }
        }
        ObjectNode components = root.putObject("components");
        components.withObject("/securitySchemes/token").put("type", "http").put("scheme", "bearer");
        ObjectNode responses = components.putObject("responses");
        describeProblem(responses.putObject("problem"), "An RFC 9457 problem.");
        PROBLEMS.forEach((status, meaning) -> {
            ObjectNode response = describeProblem(responses.putObject("problem" + status), meaning);
            if (Request.asksToRetry(status)) {
                response.withObject("/headers/Retry-After")
                        .put("description", "Seconds to wait.")
                        .putObject("schema")
                        .put("type", "integer");
            }
        });
        components.set("schemas", schemas.components());
        return root;
    }

    private ObjectNode describeProblem(ObjectNode response, String meaning) {
        content(response.put("description", meaning), ProblemException.MEDIA_TYPE)
                .set("schema", schemas.of(Problem.class));
        return response;
    }

    private void describe(Route route, ObjectNode operation) {
        operation.put("operationId", nameOf(route)).put("summary", route.summary());
        if (route.access() == Route.Access.OPEN) {
            operation.putArray("security");
        }
        describeParameters(route, operation.putArray("parameters"));
        Class<?> bodyType = route.bodyType();
        if (bodyType == InputStream.class) {
            describeUpload(operation.putObject("requestBody").put("required", true));
        } else if (bodyType != null) {
            content(operation.putObject("requestBody").put("required", true), Json.MEDIA_TYPE)
                    .set("schema", schemas.of(bodyType));
        }
        ObjectNode responses = operation.putObject("responses");
        ObjectNode answer = content(responses.putObject("2XX").put("description", "The answer."), route.mediaType());
        if (route.answerType() != null) {
            answer.set("schema", schemas.of(route.answerType()));
        } else {
            answer.putObject("schema").put("type", "string");
        }
        PROBLEMS.keySet().stream()
                .filter(status -> mayAnswer(route, status))
                .forEach(status ->
                        responses.putObject(status.toString()).put("$ref", "#/components/responses/problem" + status));
        responses.putObject("default").put("$ref", "#/components/responses/problem");
    }

    private static void describeParameters(Route route, ArrayNode parameters) {
        PATH_VARIABLE
                .matcher(route.template())
                .results()
                .forEach(variable -> parameters
                        .addObject()
                        .put("name", variable.group(1))
                        .put("in", "path")
                        .put("required", true)
                        .putObject("schema")
                        .put("type", "string"));
        for (Parameter<?> parameter : route.parameters()) {
            parameters
                    .addObject()
                    .put("name", parameter.name())
                    .put("in", "query")
                    .put("description", parameter.description())
                    .set("schema", Json.MAPPER.valueToTree(parameter.schema()));
        }
    }

    private void describeUpload(ObjectNode body) {
        body.put(
                "description",
                "Documents as a JSON array, one object, JSON Lines, CSV or any other file that can be loaded.");
        // One object is accepted too, but generated clients cannot send a body that is either.
        content(body, Json.MEDIA_TYPE)
                .putObject("schema")
                .put("type", "array")
                .set("items", schemas.of(Schemas.NewDocument.class));
        for (String mediaType : List.of("application/x-ndjson", "text/csv", "*/*")) {
            content(body, mediaType).putObject("schema").put("type", "string").put("format", "binary");
        }
    }

    private static boolean mayAnswer(Route route, int status) {
        return switch (status) {
            case 401 -> route.access() != Route.Access.OPEN;
            case 404 -> route.template().contains("{");
            case 408, 413 -> route.bodyType() != null;
            case 429, 503 -> route.path().startsWith("/v1/") || route.path().equals("/readyz");
            case 504 -> route.path().startsWith("/v1/");
            case 507 -> route.stores();
            default -> true;
        };
    }

    /** The name of a generated client's method: {@code GET /v1/rules/{name}} is {@code getRulesByName}. */
    private static String nameOf(Route route) {
        String path = route.path().equals("/")
                ? "index"
                : route.template().replaceFirst("^/v1", "").replace("{", "by/");
        return route.method().toLowerCase(Locale.ROOT)
                + Pattern.compile("[A-Za-z0-9]+")
                        .matcher(path)
                        .results()
                        .map(MatchResult::group)
                        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                        .collect(joining());
    }

    private static ObjectNode content(ObjectNode owner, String mediaType) {
        return owner.withObjectProperty("content").putObject(mediaType);
    }
}
