/** The terms that set one selection of documents apart from another. Start at {@link dev.cooccur.mining.compare.Contrast}. */
@NullMarked
package dev.cooccur.mining.compare;

import org.jspecify.annotations.NullMarked;
