/** The engine in process, beside Lucene's facets, RoaringBitmap and the papers' baselines. */
@NullMarked
package dev.cooccur.benchmarks.engine;

import org.jspecify.annotations.NullMarked;
