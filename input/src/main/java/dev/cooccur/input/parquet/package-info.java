/** Apache Parquet, read without Hadoop. Start at {@link dev.cooccur.input.parquet.ParquetFormat}. */
@NullMarked
package dev.cooccur.input.parquet;

import org.jspecify.annotations.NullMarked;
