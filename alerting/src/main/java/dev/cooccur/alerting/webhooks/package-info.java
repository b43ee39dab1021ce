/** Delivers alerts, and word of their ends, to the destinations that the operator has named. Start at {@code Webhooks}. */
@NullMarked
package dev.cooccur.alerting.webhooks;

import org.jspecify.annotations.NullMarked;
