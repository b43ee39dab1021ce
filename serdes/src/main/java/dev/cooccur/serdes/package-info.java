/**
 * The Avro schemas of topics and stored records, with a serde for each. {@code AvroFormat} frames a record so that
 * later schemas can read it. Start at {@code DocumentSerde}.
 */
@NullMarked
package dev.cooccur.serdes;

import org.jspecify.annotations.NullMarked;
