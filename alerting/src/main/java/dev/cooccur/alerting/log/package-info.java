/**
 * Rules, alerts and delivery positions as Kafka stores them. Every instance follows these topics, so that any can
 * answer for them. Start at {@code AlertLog}.
 */
@NullMarked
package dev.cooccur.alerting.log;

import org.jspecify.annotations.NullMarked;
