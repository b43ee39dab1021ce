/** The documents behind a count, and terms to search for. */
@NullMarked
package dev.cooccur.mining.documents;

import org.jspecify.annotations.NullMarked;
