/**
 * Feeds the index from a topic that others write, in their formats. Start at {@link
 * dev.cooccur.topology.source.SourceTopic}: {@code SourceSession} copies records in transactions, and {@code
 * SourceDecoder} makes a document, a deletion or a rejection of each.
 */
@NullMarked
package dev.cooccur.topology.source;

import org.jspecify.annotations.NullMarked;
