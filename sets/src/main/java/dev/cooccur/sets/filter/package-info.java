/**
 * Cardinality filters: small sketches that bound the size of an intersection from above, so that a search can skip
 * lists that cannot rank. Start at {@code CardinalityFilter}.
 */
@NullMarked
package dev.cooccur.sets.filter;

import org.jspecify.annotations.NullMarked;
