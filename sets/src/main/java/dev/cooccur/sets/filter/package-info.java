/** Cardinality filters: fast upper bounds on the size of an intersection. */
@NullMarked
package dev.cooccur.sets.filter;

import org.jspecify.annotations.NullMarked;
