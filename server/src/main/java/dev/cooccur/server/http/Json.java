package dev.cooccur.server.http;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.cooccur.input.DocumentJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;

/** JSON as the public API speaks it: snake case, null for an undefined number, and strict about what it reads. */
public final class Json {
    public static final String MEDIA_TYPE = "application/json";

    static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .addModule(DocumentJson.module())
            .addModule(new SimpleModule("undefined numbers")
                    .addSerializer(double.class, new FiniteOrNull())
                    .addSerializer(Double.class, new FiniteOrNull()))
            .build();

    private Json() {}

    public static byte[] write(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    /** Reads what a user sent. Jackson's own messages speak of Java classes, so they are put in the API's terms. */
    public static <B> B readBody(byte[] content, Class<B> type) {
        B body;
        try {
            body = MAPPER.readValue(content, type);
        } catch (UnrecognizedPropertyException unknown) {
            Collection<Object> known = unknown.getKnownPropertyIds();
            throw ProblemException.badRequest(
                    "unknown key '" + unknown.getPropertyName() + "' in the body; the known" + " ones are "
                            + known.stream().map(String::valueOf).sorted().collect(joining(", ")));
        } catch (MismatchedInputException mismatch) {
            throw ProblemException.badRequest(
                    mismatch.getPath().isEmpty()
                            ? "the body must be one JSON object"
                            : "'" + pathOf(mismatch) + "' in the body has the wrong type");
        } catch (JsonProcessingException malformed) {
            JsonLocation at = malformed.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw ProblemException.badRequest(
                    "the body cannot be read" + where + ": " + malformed.getOriginalMessage());
        } catch (IOException undecodable) {
            throw ProblemException.badRequest("the body is not JSON in UTF-8: " + undecodable.getMessage());
        }
        if (body == null) {
            throw ProblemException.badRequest("the body must be one JSON object, not null");
        }
        return body;
    }

    private static String pathOf(JsonMappingException failure) {
        return failure.getPath().stream()
                .map(step -> step.getFieldName() != null ? step.getFieldName() : String.valueOf(step.getIndex()))
                .collect(joining("."));
    }

    private static final class FiniteOrNull extends JsonSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator out, SerializerProvider provider) throws IOException {
            if (Double.isFinite(value)) {
                out.writeNumber(value);
            } else {
                out.writeNull();
            }
        }
    }
}
