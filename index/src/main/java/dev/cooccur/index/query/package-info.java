/**
 * The query language. {@link dev.cooccur.index.query.QueryParser} reads it into a {@link dev.cooccur.index.query.Query},
 * whose terms are spelled as the index's analysis spells them.
 */
@NullMarked
package dev.cooccur.index.query;

import org.jspecify.annotations.NullMarked;
