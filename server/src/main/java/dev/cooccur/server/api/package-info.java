/** The public routes for documents, queries and operation. */
@NullMarked
package dev.cooccur.server.api;

import org.jspecify.annotations.NullMarked;
