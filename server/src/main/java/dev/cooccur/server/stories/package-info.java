/** {@code GET /v1/stories}, in {@code StoriesRoute}. The detector itself is in {@code dev.cooccur.mining.stories}. */
@NullMarked
package dev.cooccur.server.stories;

import org.jspecify.annotations.NullMarked;
