/**
 * What the user said about an input, parsed once for commands and requests. Start at {@link
 * dev.cooccur.input.options.ReadOptions}.
 */
@NullMarked
package dev.cooccur.input.options;

import org.jspecify.annotations.NullMarked;
