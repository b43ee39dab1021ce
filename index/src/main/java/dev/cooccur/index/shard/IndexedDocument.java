package dev.cooccur.index.shard;

import dev.cooccur.index.Document;
import java.util.List;

/** A document with the distinct terms that analysis found, kept so that a restart analyses nothing. */
public record IndexedDocument(Document document, List<String> terms) {}
