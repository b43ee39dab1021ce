/** Segments in memory: dictionaries, postings, forward lists, filters and the matrix. */
@NullMarked
package dev.cooccur.index.segment;

import org.jspecify.annotations.NullMarked;
