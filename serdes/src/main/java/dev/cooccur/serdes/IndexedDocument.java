package dev.cooccur.serdes;

import dev.cooccur.index.Document;
import java.util.List;

/** A document as format 1 stored it, with the distinct terms that analysis found. */
public record IndexedDocument(Document document, List<String> terms) {}
