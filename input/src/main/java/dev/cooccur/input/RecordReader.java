package dev.cooccur.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.CleanUtf8;
import dev.cooccur.input.bytes.InputBytes;
import dev.cooccur.input.columns.Columns;
import dev.cooccur.input.columns.Mapping;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.columns.RowMapper;
import dev.cooccur.input.format.Format;
import dev.cooccur.input.json.JsonRow;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.table.CellRow;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Reads messages that hold one document each, with the mapping that files have. Every failure is an
 * {@link InvalidDocumentException}. Not thread-safe.
 */
public final class RecordReader {
    private final ReadOptions options;
    private final RowMapper mapper;
    private final Mapping mapping;
    private final boolean onlyJson;
    private final boolean onlyText;

    public RecordReader(ReadOptions options) {
        this.options = options;
        mapper = new RowMapper(options);
        mapping = Mapping.ofRecords(options);
        Format format = Formats.named(options);
        onlyJson = Formats.JSON.equals(format) || !options.namedColumns().isEmpty();
        onlyText = Formats.LINES.equals(format) || Formats.WHOLE_FILE.equals(format);
    }

    /** A JSON object or plain text. The defaults apply if it has no id or no time. */
    public Document read(byte[] value, Supplier<String> defaultId, long defaultTime) {
        byte[] utf8 = toUtf8(value);
        int start = InputBytes.startsWith(utf8, 0xef, 0xbb, 0xbf) ? 3 : 0;
        while (start < utf8.length && utf8[start] > 0 && utf8[start] <= ' ') {
            start++;
        }

        boolean json = start < utf8.length && utf8[start] == '{';
        if (!onlyText && (json || onlyJson || InputBytes.startsWith(utf8, '[', '{'))) {
            return readJson(utf8, defaultId, defaultTime);
        }
        for (byte b : utf8) {
            if (b >= 0 && b < '\b') {
                throw new InvalidDocumentException("the value is neither JSON, text nor Avro; it starts with the bytes "
                        + HexFormat.ofDelimiter(" ").formatHex(value, 0, Math.min(value.length, 8)));
            }
        }
        return new Document(defaultId.get(), defaultTime, CellRow.trim(new String(utf8, UTF_8)), List.of(), Map.of());
    }

    /** JSON in UTF-8 that was decoded from another format: an object, or a string that is the text. */
    public Document readValue(byte[] json, Supplier<String> defaultId, long defaultTime) {
        if (!InputBytes.startsWith(json, '"')) {
            return readJson(json, defaultId, defaultTime);
        }
        return readJson(("{\"text\":" + new String(json, UTF_8) + "}").getBytes(UTF_8), defaultId, defaultTime);
    }

    private Document readJson(byte[] utf8, Supplier<String> defaultId, long defaultTime) {
        Row row = JsonRow.parse(1, utf8, utf8.length);
        if (row.fault() != null) {
            throw new InvalidDocumentException(row.fault());
        }
        Columns columns = mapping.columnsOf(row);
        // A stream cannot be checked for repeats, so only the plainest name is trusted: ticket_id may be a comment's.
        if (columns.id().trust() != Columns.Trust.GIVEN
                && !columns.names().get(columns.id().column()).equalsIgnoreCase("id")) {
            columns = columns.withoutId();
        }
        long time = mapper.time(row, columns, options.dateOrder()).orElse(defaultTime);
        String id = mapper.id(row, columns);
        return new Document(
                id == null ? defaultId.get() : id,
                time,
                mapper.text(row, columns),
                mapper.terms(row, columns),
                mapper.fields(row, columns));
    }

    /** The value of a JSON object that has just one, as keys of change streams do; otherwise the text itself. */
    public static String keyAsId(String key) {
        if (!key.startsWith("{")) {
            return key.matches("\"[^\"\\\\]+\"") ? key.substring(1, key.length() - 1) : key;
        }
        byte[] utf8 = key.getBytes(UTF_8);
        List<List<String>> values = JsonRow.parse(1, utf8, utf8.length).values();
        return values.size() == 1 && values.get(0).size() == 1 ? values.get(0).get(0) : key;
    }

    private byte[] toUtf8(byte[] value) {
        if (value.length > Limits.MAX_ROW_BYTES) {
            throw new InvalidDocumentException(String.valueOf(Row.tooLong(1).fault()));
        }
        if (options.encoding() != null) {
            return new String(value, options.encoding()).getBytes(UTF_8);
        }
        return CleanUtf8.clean(value);
    }
}
