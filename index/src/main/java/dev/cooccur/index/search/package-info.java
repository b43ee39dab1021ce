/** Reads snapshots: cuts segments to a window and finds the documents that match a query. */
@NullMarked
package dev.cooccur.index.search;

import org.jspecify.annotations.NullMarked;
