/**
 * Starts and stops the whole product in one process: the broker, the pipeline, alerting and HTTP. Start at {@code
 * Server}, which lists every route.
 */
@NullMarked
package dev.cooccur.server;

import org.jspecify.annotations.NullMarked;
