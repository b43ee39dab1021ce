/**
 * The documents behind a count, a page at a time, and the terms that complete a prefix. Start at {@code
 * DocumentSearch}, or at {@code Suggestions}.
 */
@NullMarked
package dev.cooccur.mining.documents;

import org.jspecify.annotations.NullMarked;
