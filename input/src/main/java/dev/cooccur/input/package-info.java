/** Reads documents from files, requests and records, whatever their format, encoding, columns and dates. */
@NullMarked
package dev.cooccur.input;

import org.jspecify.annotations.NullMarked;
