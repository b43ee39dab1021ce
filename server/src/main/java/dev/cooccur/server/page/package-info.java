/** Serves the page, whose sources are in {@code src/main/page}. */
@NullMarked
package dev.cooccur.server.page;

import org.jspecify.annotations.NullMarked;
