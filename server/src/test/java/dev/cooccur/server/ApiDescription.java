package dev.cooccur.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.cooccur.server.TestClient.Response;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A server's OpenAPI document, against which real answers and bodies are validated. */
public final class ApiDescription {
    private static final String URL = "urn:cooccur:openapi";

    private final JsonNode document;
    private final SchemaRegistry registry;

    public ApiDescription(TestClient server) {
        document = server.get("/openapi.json");
        registry = SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12, builder -> builder.schemas(Map.of(URL, document.toString())));
    }

    public JsonNode document() {
        return document;
    }

    /** What is wrong with a response of the operation at this path template: its status, its type or its body. */
    public List<String> faults(String method, String template, Response response) {
        String responses = operation(method, template) + "/responses/";
        JsonNode declared = document.at(responses + (response.status() / 100 == 2 ? "2XX" : response.status()));
        if (declared.isMissingNode()) {
            return List.of("the status " + response.status() + " is not described");
        }
        String pointer = declared.has("$ref") ? declared.get("$ref").asText().substring(1) : responses + "2XX";
        String type = response.header("Content-Type").replaceFirst(";.*", "");
        return type.endsWith("json") && !type.endsWith("ndjson")
                ? faults(pointer + "/content/" + escape(type) + "/schema", response.json())
                : List.of();
    }

    /** What is wrong with a JSON body for the operation. */
    public List<String> bodyFaults(String method, String template, String body) {
        return faults(
                operation(method, template) + "/requestBody/content/application~1json/schema", TestClient.parse(body));
    }

    private List<String> faults(String pointer, JsonNode value) {
        if (document.at(pointer).isMissingNode()) {
            return List.of("there is no schema at " + pointer);
        }
        return registry.getSchema(SchemaLocation.of(URL + "#" + pointer)).validate(value).stream()
                .map(String::valueOf)
                .toList();
    }

    private static String operation(String method, String template) {
        return "/paths/" + escape(template) + "/" + method.toLowerCase(Locale.ROOT);
    }

    private static String escape(String step) {
        return step.replace("/", "~1");
    }
}
