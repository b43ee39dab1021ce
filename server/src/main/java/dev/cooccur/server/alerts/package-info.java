/** Emerging pairs, rules and alerts over HTTP, and the evaluation of rules. */
@NullMarked
package dev.cooccur.server.alerts;

import org.jspecify.annotations.NullMarked;
