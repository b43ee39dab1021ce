/**
 * Times the server's shards in process, beside Lucene's facets, RoaringBitmap and the papers' baselines. Each is a
 * {@code Contender}. Start at {@code EngineCommand}.
 */
@NullMarked
package dev.cooccur.benchmarks.engine;

import org.jspecify.annotations.NullMarked;
