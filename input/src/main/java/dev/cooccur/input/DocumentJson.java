package dev.cooccur.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.cooccur.index.Document;
import dev.cooccur.index.Times;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** Writes a document in the form that the API takes and gives. Empty parts are left out. */
public final class DocumentJson {
    private static final JsonFactory FACTORY = new JsonFactory();

    private DocumentJson() {}

    public static void write(Document document, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("id", document.id());
        json.writeStringField("time", Times.format(document.time()));
        if (document.text() != null) {
            json.writeStringField("text", document.text());
        }
        if (!document.terms().isEmpty()) {
            writeList("terms", document.terms(), json);
        }
        if (!document.fields().isEmpty()) {
            json.writeObjectFieldStart("fields");
            for (Map.Entry<String, List<String>> field : document.fields().entrySet()) {
                if (field.getValue().size() == 1) {
                    json.writeStringField(field.getKey(), field.getValue().get(0));
                } else {
                    writeList(field.getKey(), field.getValue(), json);
                }
            }
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    /** The document on one line. */
    public static String toString(Document document) {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(line)) {
            write(document, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString();
    }

    /** Makes an object mapper write every {@link Document} this way. */
    public static SimpleModule module() {
        return new SimpleModule("documents").addSerializer(Document.class, new JsonSerializer<>() {
            @Override
            public void serialize(Document document, JsonGenerator json, SerializerProvider unused) throws IOException {
                write(document, json);
            }
        });
    }

    private static void writeList(String name, List<String> values, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(name);
        for (String value : values) {
            json.writeString(value);
        }
        json.writeEndArray();
    }
}
