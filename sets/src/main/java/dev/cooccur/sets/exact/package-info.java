/**
 * Exact intersection algorithms from the literature, behind one interface so that one test suite and one benchmark
 * cover them all. Start at {@code ExactMethods}, which lists them.
 */
@NullMarked
package dev.cooccur.sets.exact;

import org.jspecify.annotations.NullMarked;
