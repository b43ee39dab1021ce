/** Alerts and their stories in the shape that the API and webhooks give them. Start at {@code AlertView}. */
@NullMarked
package dev.cooccur.alerting.view;

import org.jspecify.annotations.NullMarked;
