/** Rules: which windows they evaluate, and which of the stories found there raise an alert. */
@NullMarked
package dev.cooccur.mining.alerts;

import org.jspecify.annotations.NullMarked;
