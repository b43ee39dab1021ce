package dev.cooccur.topology.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cooccur.common.HttpCall;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * Calls a schema registry that speaks Confluent's REST API.
 *
 * <p>Only the registry's own word that a schema does not exist rejects a record. Any other failure, a wrong password or
 * a proxy's 404 included, is a {@link RegistryUnavailableException}, and the record is read again later.
 */
final class RegistryClient {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** The registry's codes for an unknown subject, version and schema. */
    private static final Set<Integer> NOT_FOUND_CODES = Set.of(40401, 40402, 40403);

    /** What a registry answers if it lacks a route, or keeps it from this user. */
    private static final Set<Integer> NOT_OFFERED = Set.of(403, 404, 405, 501);

    private static final ObjectMapper JSON = new ObjectMapper();

    private final RegistryUrl url;

    private record Response(int status, JsonNode body) {}

    RegistryClient(RegistryUrl url) {
        this.url = url;
    }

    /** The entry at this path: its {@code schema}, and perhaps {@code schemaType} and {@code references}. */
    JsonNode schema(String path) {
        Response response = get(path);
        if (response.status() == HttpURLConnection.HTTP_OK
                && response.body().path("schema").isTextual()) {
            return response.body();
        }
        if (response.status() == HttpURLConnection.HTTP_NOT_FOUND
                && NOT_FOUND_CODES.contains(response.body().path("error_code").asInt())) {
            throw new InvalidDocumentException("the registry does not have " + path);
        }
        throw unavailable("it answered " + path + " with status " + response.status() + " and no schema");
    }

    /** The entry that a reference names. A soft-deleted version still serves the schemas that refer to it. */
    JsonNode referenced(JsonNode reference) {
        String subject =
                URLEncoder.encode(reference.path("subject").asText(), UTF_8).replace("+", "%20");
        return schema("/subjects/" + subject + "/versions/"
                + reference.path("version").asInt() + "?deleted=true");
    }

    /** The subjects under which the schema at this path is registered, or none if the registry does not tell. */
    List<String> subjects(String path) {
        Response response = get(path + "/versions?deleted=true");
        if (response.status() != HttpURLConnection.HTTP_OK && !NOT_OFFERED.contains(response.status())) {
            throw unavailable("it answered " + path + "/versions with status " + response.status());
        }
        return response.body().isArray() ? response.body().findValuesAsText("subject") : List.of();
    }

    /** Returns if the registry answers and accepts the credentials. */
    void ping() {
        int status = get("/schemas/types").status();
        if (status != HttpURLConnection.HTTP_OK) {
            throw unavailable("it answered /schemas/types with status " + status);
        }
    }

    private Response get(String path) {
        try {
            HttpCall call = HttpCall.to("GET", URI.create(url.base() + path))
                    .timeouts(TIMEOUT, TIMEOUT)
                    .header("Accept", "application/vnd.schemaregistry.v1+json, application/json")
                    .header("Authorization", url.authorization());
            int status = call.send(null);
            try (InputStream body = call.body()) {
                return new Response(status, JSON.readTree(body.readNBytes(Limits.MAX_ROW_BYTES)));
            } catch (JsonProcessingException notJson) {
                return new Response(status, JSON.missingNode());
            }
        } catch (IOException e) {
            throw unavailable(e.toString());
        }
    }

    private RegistryUnavailableException unavailable(String cause) {
        return new RegistryUnavailableException("the schema registry at " + url + " cannot be used: " + cause);
    }
}
