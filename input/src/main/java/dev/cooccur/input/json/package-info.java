/**
 * JSON as lines, arrays or wrapped exports, with each object flattened into a row. Start at {@link
 * dev.cooccur.input.json.JsonRows}.
 */
@NullMarked
package dev.cooccur.input.json;

import org.jspecify.annotations.NullMarked;
