/** Turns documents into terms: words, phrases and field values. */
@NullMarked
package dev.cooccur.index.analysis;

import org.jspecify.annotations.NullMarked;
