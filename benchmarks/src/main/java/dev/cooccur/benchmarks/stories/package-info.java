/** How good stories are on a labelled corpus, beside the alerts of a pairs rule. Start at {@code StoryQualityCommand}. */
@NullMarked
package dev.cooccur.benchmarks.stories;

import org.jspecify.annotations.NullMarked;
