package dev.cooccur.topology.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cooccur.index.InvalidDocumentException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/** Turns framed keys and values into JSON, with the schemas of a registry. Not thread-safe. */
final class SchemaRegistry {
    private static final int MAX_REFERENCES = 100;

    private final RegistryClient client;

    /** By the schema's path, what turns a payload into JSON. An id never changes its schema. */
    private final Cache<String, Function<Frame, byte[]>> readers =
            Caffeine.newBuilder().maximumSize(200).build();

    private final Cache<String, List<String>> subjects =
            Caffeine.newBuilder().maximumSize(1000).build();

    /** Spares the registry a call for each bad record, yet notices soon if the schema is imported after all. */
    private final Cache<String, String> refusals = Caffeine.newBuilder()
            .maximumSize(1000)
            .expireAfterWrite(Duration.ofSeconds(10))
            .build();

    SchemaRegistry(RegistryUrl url) {
        client = new RegistryClient(url);
    }

    /** The payload as JSON, or an {@link InvalidDocumentException}. */
    byte[] toJson(Frame frame) {
        Function<Frame, byte[]> reader;
        try {
            reader = readers.get(frame.schema(), this::load);
        } catch (InvalidDocumentException e) {
            refusals.asMap().putIfAbsent(frame.schema(), String.valueOf(e.getMessage()));
            throw new InvalidDocumentException(
                    "cannot use the schema with id " + frame.id() + ": " + e.getMessage(), e);
        }
        return reader.apply(frame);
    }

    /** The subjects under which the frame's schema is registered, or none if the registry does not tell. */
    List<String> subjectsOf(Frame frame) {
        return subjects.get(frame.schema(), client::subjects);
    }

    private Function<Frame, byte[]> load(String path) {
        String refusal = refusals.getIfPresent(path);
        if (refusal != null) {
            throw new InvalidDocumentException(refusal);
        }
        JsonNode entry = client.schema(path);
        String type = entry.path("schemaType").asText("AVRO");
        if (type.equals("JSON")) {
            return Frame::payload;
        }
        if (!type.equals("AVRO")) {
            throw new InvalidDocumentException("it is " + type + ", and only Avro and JSON can be read");
        }
        Schema schema = parse(
                entry, new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false), new HashSet<>());
        return frame -> AvroAsJson.convert(schema, frame.bytes(), frame.offset());
    }

    /**
     * Parses the schemas that this one refers to first, so that the parser knows their names. Where references reach two
     * versions of one type, the first in depth-first order counts, as it does for Confluent's serializer.
     */
    private Schema parse(JsonNode entry, Schema.Parser parser, Set<String> reached) {
        for (JsonNode reference : entry.path("references")) {
            if (reached.add(reference.path("name").asText())) {
                if (reached.size() > MAX_REFERENCES) {
                    throw new InvalidDocumentException("it refers to more than " + MAX_REFERENCES + " others");
                }
                parse(client.referenced(reference), parser, reached);
            }
        }
        try {
            return parser.parse(entry.path("schema").asText());
        } catch (RuntimeException | StackOverflowError e) {
            throw new InvalidDocumentException("it is not a valid Avro schema: " + e.getMessage(), e);
        }
    }
}
