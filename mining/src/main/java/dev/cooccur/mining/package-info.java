/**
 * What all queries share. A query is a series of {@code Step}s that each instance runs on its own shards, and an exact
 * merge of their results. Each kind has a package below. Start at {@code Instances}.
 */
@NullMarked
package dev.cooccur.mining;

import org.jspecify.annotations.NullMarked;
