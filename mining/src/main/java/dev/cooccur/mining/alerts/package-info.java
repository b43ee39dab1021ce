/**
 * The records of alerting: a {@link dev.cooccur.mining.alerts.Rule}, the {@link dev.cooccur.mining.alerts.RuleEvent}s
 * that evaluating it gives, and the {@link dev.cooccur.mining.alerts.Alert}s that come of those. The package {@code
 * watch} evaluates rules, and {@code ledger} decides which of their findings are new.
 */
@NullMarked
package dev.cooccur.mining.alerts;

import org.jspecify.annotations.NullMarked;
