/**
 * Evaluates rules: live, as documents arrive, and over a past range. Start at {@link
 * dev.cooccur.mining.alerts.watch.Watch}. What they find may repeat; the ledger turns it into alerts.
 */
@NullMarked
package dev.cooccur.mining.alerts.watch;

import org.jspecify.annotations.NullMarked;
