/**
 * Text that is read by the line. Start at {@link dev.cooccur.input.text.TextRows}.
 */
@NullMarked
package dev.cooccur.input.text;

import org.jspecify.annotations.NullMarked;
