package dev.cooccur.server.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.ClassUtil;
import dev.cooccur.index.Document;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Describes routes in OpenAPI 3.1, taking the shape of each body from the record that Jackson reads or writes. */
final class OpenApi {
    private static final Pattern PATH_VARIABLE = Pattern.compile("\\{(\\w+)}");

    /** Documents have a serializer of their own, which writes this shape. */
    private record WrittenDocument(
            String id, String time, String text, List<String> terms, Map<String, List<String>> fields) {}

    private record Problem(String type, String title, int status, String detail) {}

    private OpenApi() {}

    static ObjectNode describe(List<Route> routes) {
        ObjectNode root = Json.MAPPER.createObjectNode().put("openapi", "3.1.0");
        root.putObject("info").put("title", "Cooccur").put("version", "1");
        ArrayNode security = root.putArray("security");
        security.addObject().putArray("token");
        security.addObject();
        ObjectNode paths = root.putObject("paths");
        for (Route route : routes) {
            if (route.access() != Route.Access.INTERNAL) {
                ObjectNode path = paths.withObjectProperty(route.template());
                describe(route, path.putObject(route.method().toLowerCase(Locale.ROOT)));
            }
        }
        ObjectNode components = root.putObject("components");
        components.withObject("/securitySchemes/token").put("type", "http").put("scheme", "bearer");
        ObjectNode problem = components.withObject("/responses/problem").put("description", "An RFC 9457 problem.");
        content(problem, ProblemException.MEDIA_TYPE).set("schema", schema(Problem.class));
        return root;
    }

    private static void describe(Route route, ObjectNode operation) {
        operation.put("summary", route.summary());
        if (route.access() == Route.Access.OPEN) {
            operation.putArray("security");
        }
        ArrayNode parameters = operation.putArray("parameters");
        PATH_VARIABLE
                .matcher(route.template())
                .results()
                .forEach(variable -> parameters
                        .addObject()
                        .put("name", variable.group(1))
                        .put("in", "path")
                        .put("required", true)
                        .set("schema", schema(String.class)));
        for (Parameter<?> parameter : route.parameters()) {
            parameters
                    .addObject()
                    .put("name", parameter.name())
                    .put("in", "query")
                    .put("description", parameter.description())
                    .set("schema", Json.MAPPER.valueToTree(parameter.schema()));
        }
        if (route.bodyType() == InputStream.class) {
            content(operation.putObject("requestBody").put("required", true), "*/*");
        } else if (route.bodyType() != null) {
            content(operation.putObject("requestBody").put("required", true), Json.MEDIA_TYPE)
                    .set("schema", schema(route.bodyType()));
        }
        ObjectNode responses = operation.putObject("responses");
        ObjectNode answer = content(responses.putObject("2XX").put("description", "The answer."), route.mediaType());
        if (route.answerType() != null) {
            answer.set("schema", schema(route.answerType()));
        }
        responses.putObject("default").put("$ref", "#/components/responses/problem");
    }

    private static ObjectNode content(ObjectNode owner, String mediaType) {
        return owner.putObject("content").putObject(mediaType);
    }

    private static ObjectNode schema(Type declared) {
        JavaType type = Json.MAPPER.constructType(declared == Document.class ? WrittenDocument.class : declared);
        Class<?> raw = type.isPrimitive() ? ClassUtil.wrapperType(type.getRawClass()) : type.getRawClass();
        ObjectNode schema = Json.MAPPER.createObjectNode();
        if (raw == Document.class) {
            return schema(Document.class);
        } else if (raw == String.class || raw.isEnum()) {
            schema.put("type", "string");
        } else if (raw == Boolean.class) {
            schema.put("type", "boolean");
        } else if (raw == Integer.class || raw == Long.class) {
            schema.put("type", "integer");
        } else if (raw == Double.class) {
            schema.putArray("type").add("number").add("null");
        } else if (type.isMapLikeType()) {
            schema.put("type", "object").set("additionalProperties", schema(type.getContentType()));
        } else if (type.isContainerType()) {
            schema.put("type", "array").set("items", schema(type.getContentType()));
        } else if (raw.isRecord()) {
            addProperties(type, schema.put("type", "object").putObject("properties"));
        }
        return schema;
    }

    private static void addProperties(JavaType record, ObjectNode properties) {
        for (BeanPropertyDefinition property :
                Json.MAPPER.getSerializationConfig().introspect(record).findProperties()) {
            JavaType type = property.getPrimaryType();
            if (property.getPrimaryMember().hasAnnotation(JsonUnwrapped.class)) {
                addProperties(type, properties);
            } else {
                properties.set(property.getName(), schema(type));
            }
        }
    }
}
