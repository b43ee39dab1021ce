/**
 * A rule's memory of the stories that it has seen, which makes each alert once, bounds alerts in a storm, and tells when
 * a story has ended. Start at {@link dev.cooccur.mining.alerts.ledger.Ledger}.
 */
@NullMarked
package dev.cooccur.mining.alerts.ledger;

import org.jspecify.annotations.NullMarked;
