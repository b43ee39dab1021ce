/** Feeds the index from a topic that others write, in their formats. */
@NullMarked
package dev.cooccur.topology.source;

import org.jspecify.annotations.NullMarked;
