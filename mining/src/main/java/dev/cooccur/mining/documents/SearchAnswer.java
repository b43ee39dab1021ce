package dev.cooccur.mining.documents;

import dev.cooccur.index.Document;
import java.util.List;

/**
 * The documents that a selection holds.
 *
 * @param documents all in the window
 * @param hits those that match the query
 * @param results the newest hits, newest first
 */
public record SearchAnswer(long documents, long hits, List<Document> results) {}
