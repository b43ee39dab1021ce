/** The counts and scores of all pairs of some terms. */
@NullMarked
package dev.cooccur.mining.pairs;

import org.jspecify.annotations.NullMarked;
