/**
 * {@code Steps} lists every step that one instance may ask of another. It has a package of its own because it depends
 * on all the queries.
 */
@NullMarked
package dev.cooccur.mining.steps;

import org.jspecify.annotations.NullMarked;
