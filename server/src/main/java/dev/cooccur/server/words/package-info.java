/**
 * The routes about words: the analysis and its change, muted terms, suggestions and marks. Start at
 * {@link dev.cooccur.server.words.WordRoutes}.
 */
@NullMarked
package dev.cooccur.server.words;

import org.jspecify.annotations.NullMarked;
