package dev.cooccur.mining.documents;

import dev.cooccur.index.Document;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The documents that a selection holds.
 *
 * @param documents all in the window
 * @param hits those that match the query
 * @param results one page of the hits
 * @param next the last of them, if more follow
 */
public record SearchAnswer(
        long documents,
        long hits,
        List<Document> results,
        @Nullable Cursor next) {}
