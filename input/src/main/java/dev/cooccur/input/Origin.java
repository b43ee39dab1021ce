package dev.cooccur.input;

import dev.cooccur.input.options.Format;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What is known about an input apart from its bytes.
 *
 * @param file the regular file that holds the bytes, which can therefore be read twice
 * @param name keeps the derived ids of rows without a time apart from those of other inputs
 * @param documentId for an input that is one document
 */
record Origin(
        @Nullable Path file,
        @Nullable Format hint,
        String name,
        @Nullable String documentId) {}
