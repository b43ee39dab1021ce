/** What all queries share: their steps, the instances that run them, and the measures of association. */
@NullMarked
package dev.cooccur.mining;

import org.jspecify.annotations.NullMarked;
