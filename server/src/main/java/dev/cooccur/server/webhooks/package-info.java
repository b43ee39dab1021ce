/** Delivers alerts to the destinations that the operator has named. */
@NullMarked
package dev.cooccur.server.webhooks;

import org.jspecify.annotations.NullMarked;
