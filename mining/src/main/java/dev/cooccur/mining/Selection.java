package dev.cooccur.mining;

import dev.cooccur.index.Window;
import org.jspecify.annotations.Nullable;

/** The documents in a window that match {@code q}, which is in the query language. Null matches all. */
public record Selection(@Nullable String q, Window window) {}
