package dev.cooccur.index;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A document as its sender gave it.
 *
 * @param id a later document with the same id replaces this one
 * @param time milliseconds since the epoch, negative before 1970
 * @param text split into words by the analyzer
 * @param terms phrases or entities, which are normalised but never split or dropped
 * @param fields values by field name, which become terms such as {@code make:volvo}
 */
public record Document(
        String id, long time, @Nullable String text, List<String> terms, Map<String, List<String>> fields) {}
