/** The terms that reach a count over all instances, for queries that start from them. */
@NullMarked
package dev.cooccur.mining.frequent;

import org.jspecify.annotations.NullMarked;
