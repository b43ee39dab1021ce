/** Avro schemas, and the serdes for topics and stored records. */
@NullMarked
package dev.cooccur.serdes;

import org.jspecify.annotations.NullMarked;
