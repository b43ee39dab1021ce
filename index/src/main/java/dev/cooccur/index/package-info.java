/** Documents, terms, windows and the failures that every layer shares. */
@NullMarked
package dev.cooccur.index;

import org.jspecify.annotations.NullMarked;
