package dev.cooccur.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader made of its input, for telling the user.
 *
 * @param format such as {@code CSV (semicolons), gzip}
 * @param text the columns joined into the text
 * @param time null when documents get their time of arrival
 * @param id null when ids are derived or new
 * @param notes whatever else was decided, skipped or repaired
 */
public record Understanding(
        String format,
        String encoding,
        List<String> text,
        @Nullable String time,
        @Nullable String id,
        List<String> terms,
        List<String> fields,
        List<String> notes) {}
