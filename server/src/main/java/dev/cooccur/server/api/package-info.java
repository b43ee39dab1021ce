/**
 * The public routes for documents, queries and operation. {@code Queries} gives each query its deadline and its view
 * of all shards. Start at {@code TopRoute} for a query, and at {@code UploadRoute} for a write.
 */
@NullMarked
package dev.cooccur.server.api;

import org.jspecify.annotations.NullMarked;
