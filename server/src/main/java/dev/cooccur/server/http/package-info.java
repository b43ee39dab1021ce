/**
 * Serves routes over HTTP: parameters, access, limits on concurrency, errors as problem documents, and the OpenAPI
 * description. It knows no route of the product. Start at {@link dev.cooccur.server.http.Route}.
 */
@NullMarked
package dev.cooccur.server.http;

import org.jspecify.annotations.NullMarked;
