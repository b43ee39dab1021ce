package dev.cooccur.topology.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cooccur.common.HttpCall;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Reads values in Confluent's framing (a zero byte, a schema's id in four bytes, the payload) with the schemas of a
 * registry.
 *
 * <p>Only the registry's own word that a schema does not exist, or a schema that cannot be used, rejects a record. Any
 * other failure, a wrong password or a proxy's 404 included, is a {@link RegistryUnavailableException}.
 */
final class SchemaRegistry {
    private static final int HEADER_BYTES = 5;
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final int MAX_REFERENCES = 100;
    private static final Set<Integer> NOT_FOUND_CODES = Set.of(40401, 40402, 40403);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String url;
    private final @Nullable String credentials;

    /** By schema id, what turns a framed value into JSON. An id never changes its schema. */
    private final Cache<Integer, UnaryOperator<byte[]>> readers =
            Caffeine.newBuilder().maximumSize(200).build();

    /** Spares the registry a call for each bad record, yet notices soon if the schema is imported after all. */
    private final Cache<Integer, String> refusals = Caffeine.newBuilder()
            .maximumSize(1000)
            .expireAfterWrite(Duration.ofSeconds(10))
            .build();

    SchemaRegistry(URI uri) {
        url = uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort())
                + uri.getRawPath().replaceFirst("/+$", "");
        credentials = uri.getUserInfo() == null
                ? null
                : Base64.getEncoder().encodeToString(uri.getUserInfo().getBytes(UTF_8));
    }

    static boolean isFramed(byte[] value) {
        return value.length >= HEADER_BYTES && value[0] == 0;
    }

    static int schemaId(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(1);
    }

    /** The framed value as JSON, or an {@link InvalidDocumentException}. */
    byte[] toJson(byte[] framed) {
        int id = schemaId(framed);
        UnaryOperator<byte[]> reader;
        try {
            reader = readers.get(id, this::load);
        } catch (InvalidDocumentException e) {
            refusals.asMap().putIfAbsent(id, String.valueOf(e.getMessage()));
            throw new InvalidDocumentException("cannot use the schema with id " + id + ": " + e.getMessage(), e);
        }
        return reader.apply(framed);
    }

    private UnaryOperator<byte[]> load(int id) {
        String refusal = id <= 0 ? "no registry gives out such an id" : refusals.getIfPresent(id);
        if (refusal != null) {
            throw new InvalidDocumentException(refusal);
        }
        JsonNode entry = fetch("/schemas/ids/" + id);
        String type = entry.path("schemaType").asText("AVRO");
        if (type.equals("JSON")) {
            return framed -> Arrays.copyOfRange(framed, HEADER_BYTES, framed.length);
        }
        if (!type.equals("AVRO")) {
            throw new InvalidDocumentException("it is " + type + ", and only Avro and JSON can be read");
        }
        Schema schema = parse(
                entry, new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false), new HashSet<>());
        return framed -> AvroAsJson.convert(schema, framed, HEADER_BYTES);
    }

    /** Parses the schemas that this one refers to first, so that the parser knows their names. */
    private Schema parse(JsonNode entry, Schema.Parser parser, Set<String> parsed) {
        for (JsonNode reference : entry.path("references")) {
            String subject =
                    URLEncoder.encode(reference.path("subject").asText(), UTF_8).replace("+", "%20");
            String path = "/subjects/" + subject + "/versions/"
                    + reference.path("version").asInt();
            if (parsed.size() == MAX_REFERENCES) {
                throw new InvalidDocumentException("it refers to more than " + MAX_REFERENCES + " others");
            }
            if (parsed.add(path)) {
                parse(fetch(path), parser, parsed);
            }
        }
        try {
            return parser.parse(entry.path("schema").asText());
        } catch (RuntimeException | StackOverflowError e) {
            throw new InvalidDocumentException("it is not a valid Avro schema: " + e.getMessage(), e);
        }
    }

    private JsonNode fetch(String path) {
        try {
            HttpCall call = HttpCall.to("GET", URI.create(url + path))
                    .timeouts(TIMEOUT, TIMEOUT)
                    .header("Accept", "application/vnd.schemaregistry.v1+json, application/json")
                    .header("Authorization", credentials == null ? null : "Basic " + credentials);
            int status = call.send(null);
            JsonNode body = read(call.body());
            if (status == HttpURLConnection.HTTP_OK && body.path("schema").isTextual()) {
                return body;
            }
            if (status == HttpURLConnection.HTTP_NOT_FOUND
                    && NOT_FOUND_CODES.contains(body.path("error_code").asInt())) {
                throw new InvalidDocumentException("the registry does not have " + path);
            }
            throw unavailable("it answered " + path + " with status " + status + " and no schema");
        } catch (IOException e) {
            throw unavailable(e.toString());
        }
    }

    private static JsonNode read(InputStream body) throws IOException {
        try (body) {
            return JSON.readTree(body.readNBytes(Limits.MAX_ROW_BYTES));
        } catch (JsonProcessingException notJson) {
            return JSON.missingNode();
        }
    }

    private RegistryUnavailableException unavailable(String cause) {
        return new RegistryUnavailableException("waiting for the schema registry at " + url + ": " + cause);
    }
}
