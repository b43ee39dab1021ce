/** The top terms among the documents that match a query. */
@NullMarked
package dev.cooccur.mining.top;

import org.jspecify.annotations.NullMarked;
