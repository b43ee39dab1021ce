/** The whole product over HTTP, beside OpenSearch. */
@NullMarked
package dev.cooccur.benchmarks.system;

import org.jspecify.annotations.NullMarked;
