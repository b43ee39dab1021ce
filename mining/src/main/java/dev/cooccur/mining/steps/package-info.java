/** The list of every step that one instance may ask of another. */
@NullMarked
package dev.cooccur.mining.steps;

import org.jspecify.annotations.NullMarked;
