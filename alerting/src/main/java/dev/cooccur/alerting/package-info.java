/**
 * Rules at work. {@link dev.cooccur.alerting.Alerting} assembles the packages below, through which an alert passes in
 * this order: {@code rules} evaluates, {@code raise} decides what is new, {@code log} keeps it, and {@code webhooks}
 * delivers it.
 */
@NullMarked
package dev.cooccur.alerting;

import org.jspecify.annotations.NullMarked;
