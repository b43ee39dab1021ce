/**
 * Reads documents from files, requests and records, whatever their format, encoding, columns and dates. Start at {@link
 * dev.cooccur.input.DocumentReader}; {@code Formats} lists what it recognises.
 */
@NullMarked
package dev.cooccur.input;

import org.jspecify.annotations.NullMarked;
