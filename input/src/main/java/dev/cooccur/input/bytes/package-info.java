/**
 * From stored bytes to clean UTF-8, in bounded memory: decompression, encodings and line ends. Start at {@link
 * dev.cooccur.input.bytes.InputBytes}.
 */
@NullMarked
package dev.cooccur.input.bytes;

import org.jspecify.annotations.NullMarked;
