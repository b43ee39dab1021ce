/** Makes the shards of all instances act as one index. */
@NullMarked
package dev.cooccur.server.cluster;

import org.jspecify.annotations.NullMarked;
