/** Makes, changes and evaluates rules. Start at {@code Rules} for the first two, and at {@code Evaluator}. */
@NullMarked
package dev.cooccur.alerting.rules;

import org.jspecify.annotations.NullMarked;
