package dev.cooccur.input;

import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.DecodedText;
import dev.cooccur.input.bytes.InputBytes;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.json.JsonRows;
import dev.cooccur.input.options.Format;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.table.CsvDialect;
import dev.cooccur.input.table.TableLayout;
import dev.cooccur.input.table.Workbook;
import dev.cooccur.input.text.TextRows;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An input opened as rows. Its content decides the format; its name or media type only settles a doubt. */
record Source(RowReader rows, @Nullable DecodedText text, boolean gzip) {
    private static final Pattern JSON_START =
            Pattern.compile("\\s*(\\[\\s*([\\[\"]|]\\s*\\z|\\z)|(\\[\\s*)?\\{\\s*([\"}]|\\z))");
    private static final Pattern OBJECTS_START = Pattern.compile("\\s*\\[\\s*\\{");
    private static final Pattern MARKUP_START = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|table)");

    /** Takes over {@code in}, and closes it on failure. */
    static Source open(InputStream in, boolean pipe, @Nullable Format hint, ReadOptions options) throws IOException {
        boolean opened = false;
        try {
            Source source = open(
                    InputBytes.of(in, pipe, options.request() ? Limits.MAX_REQUEST_BYTES : Long.MAX_VALUE),
                    hint,
                    options);
            opened = true;
            return source;
        } finally {
            if (!opened) {
                in.close();
            }
        }
    }

    private static Source open(InputBytes payload, @Nullable Format hint, ReadOptions options) throws IOException {
        if (options.format() == Format.XLSX || InputBytes.startsWith(payload.head(), 'P', 'K', 3, 4)) {
            return new Source(Workbook.open(payload.bytes(), options), null, payload.gzip());
        }
        DecodedText text = new DecodedText(payload, options);
        String head = text.head();
        if (head.isBlank() && payload.head().length < InputBytes.HEAD_BYTES && hint != Format.DOCUMENT) {
            throw new UnreadableInputException("the input is empty");
        }
        if (payload.head().length == InputBytes.HEAD_BYTES && head.lastIndexOf('\n') > head.length() / 2) {
            head = head.substring(0, head.lastIndexOf('\n') + 1);
        }
        Format format = options.format() != null ? options.format() : sniff(head, hint, options);
        RowReader rows = switch (format) {
            case JSON -> new JsonRows(text.bytes(), head, options);
            case CSV, XLSX -> CsvDialect.sniff(head, options).open(text.bytes(), options);
            case TEXT, DOCUMENT -> new TextRows(text.bytes(), format == Format.TEXT);
        };
        return new Source(rows, text, payload.gzip());
    }

    private static Format sniff(String head, @Nullable Format hint, ReadOptions options) throws IOException {
        if (hint == Format.DOCUMENT) {
            return hint;
        }
        if (JSON_START.matcher(head).lookingAt() || isMostlyObjects(head)) {
            return Format.JSON;
        }
        // Malformed JSON, unless it is a log whose lines start like "[{main}]".
        if (hint != Format.TEXT && OBJECTS_START.matcher(head).lookingAt()) {
            return Format.JSON;
        }
        if (MARKUP_START.matcher(head).lookingAt()) {
            throw new UnreadableInputException("this is XML or HTML; export it as CSV or JSON, or index its lines with "
                    + options.spell("format", "text"));
        }
        if (head.isBlank()) {
            return Format.JSON;
        }
        boolean columnsNamed = options.delimiter() != null
                || options.header() != null
                || TableLayout.columnOptions(options).findAny().isPresent();
        if (hint == Format.CSV || (columnsNamed && hint != Format.JSON)) {
            return Format.CSV;
        }
        if (hint != Format.TEXT
                && !head.startsWith("{")
                && CsvDialect.sniff(head, options).isConvincing(head)) {
            return Format.CSV;
        }
        return hint == Format.JSON || head.stripLeading().startsWith("{") ? Format.JSON : Format.TEXT;
    }

    /** JSON Lines whose first line is damaged or a comment. */
    private static boolean isMostlyObjects(String head) {
        List<String> lines =
                head.lines().filter(line -> !line.isBlank()).limit(20).toList();
        long objects = lines.stream()
                .filter(line -> line.startsWith("{\"") && line.strip().endsWith("}"))
                .count();
        return objects > 0 && objects * 2 >= lines.size();
    }

    String format() {
        return rows.format() + (gzip ? ", gzip" : "");
    }

    String encoding() {
        return text == null ? "Unicode" : text.encoding();
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(rows.notes());
        if (text != null) {
            notes.addAll(text.notes());
        }
        return notes;
    }
}
