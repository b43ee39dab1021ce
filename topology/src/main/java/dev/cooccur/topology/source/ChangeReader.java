package dev.cooccur.topology.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.index.Document;
import dev.cooccur.index.Excerpt;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.input.RecordReader;
import dev.cooccur.input.options.ReadOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Maps {@link ChangeEvent}s to documents and deletions. Not thread-safe. */
final class ChangeReader {
    private final RecordReader reader;

    /** For a row in which no one column is the time, as with {@code opened_at} beside {@code closed_at}. */
    private final @Nullable RecordReader timeless;

    /** The column that {@code --id} names. */
    private final @Nullable String idColumn;

    private final boolean keysAreIds;

    /** The first step of each path that the mapping names. */
    private final Set<String> named;

    ChangeReader(ReadOptions mapping) {
        keysAreIds = !mapping.ignoresIds();
        idColumn = mapping.hasIdColumn() ? mapping.id() : null;
        reader = new RecordReader(mapping);
        Map<String, List<String>> withoutTime = new HashMap<>(mapping.parameters());
        withoutTime.put("time", List.of(ReadOptions.NONE));
        timeless = mapping.time().isEmpty() ? new RecordReader(ReadOptions.forCommand(withoutTime)) : null;
        named = Stream.of(
                        mapping.text(),
                        mapping.time(),
                        mapping.fields(),
                        mapping.terms(),
                        Stream.ofNullable(idColumn).toList())
                .flatMap(List::stream)
                .flatMap(Pattern.compile("[,=]")::splitAsStream)
                .map(path -> path.replaceFirst("\\..*", ""))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    Optional<ChangeEvent> parse(byte[] json) {
        return ChangeEvent.of(json, named);
    }

    /**
     * The document of an event that does not delete. For a table its id is the key, even if the row has a column
     * {@code id}, because a deletion may carry nothing but the key.
     */
    Document document(ChangeEvent event, Optional<String> key, String place, long time) {
        Document read = read(event, () -> key.orElse(place), time);
        if (read.text() != null && read.text().contains(ChangeEvent.UNAVAILABLE)) {
            throw new InvalidDocumentException(
                    "the update leaves out the row's unchanged text, so the earlier document remains;"
                            + " set REPLICA IDENTITY FULL on the table");
        }
        return event.ofTable() && idColumn == null && key.isPresent()
                ? new Document(key.get(), read.time(), read.text(), read.terms(), read.fields())
                : read;
    }

    /** The id of the document that an event deletes, if the event tells. */
    Optional<String> deletedId(ChangeEvent event, Optional<String> key) {
        if (!keysAreIds || !event.ofTable() || (idColumn == null && key.isPresent())) {
            return key;
        }
        String column = Objects.requireNonNullElse(idColumn, "id");
        JsonNode id = event.row()
                .at("/" + column.replaceFirst("^(payload\\.)?(after\\.)?", "").replace('.', '/'));
        if (!id.isValueNode() || id.isNull()) {
            throw new InvalidDocumentException("the delete event does not hold the row's id " + Excerpt.of(column)
                    + "; use the table's primary key as the id, or have the database log whole rows");
        }
        return Optional.of(id.asText());
    }

    private Document read(ChangeEvent event, Supplier<String> id, long time) {
        if (event.row().isTextual()) {
            return reader.read(event.row().asText().getBytes(UTF_8), id, time);
        }
        byte[] json = event.row().toString().getBytes(UTF_8);
        try {
            return reader.readValue(json, id, time);
        } catch (InvalidDocumentException refusal) {
            if (timeless == null || !event.ofTable()) {
                throw refusal;
            }
            return timeless.readValue(json, id, time);
        }
    }
}
