/**
 * The one mechanism for each need that several modules share: {@code Worker} repeats background work, {@code Backoff}
 * spaces retries, and {@code HttpCall} makes a request. Nothing here knows of documents or of Kafka.
 */
@NullMarked
package dev.cooccur.common;

import org.jspecify.annotations.NullMarked;
