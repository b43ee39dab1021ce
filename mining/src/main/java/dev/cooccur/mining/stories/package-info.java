/**
 * Stories: one for each event in a stream, with no window or threshold to choose. {@code StoryScan} reads the index in
 * order of time and feeds {@code StoryDetector}, which is where to start reading; {@code StorySummaries} adds titles
 * and exact counts. docs/stories.md explains the method.
 */
@NullMarked
package dev.cooccur.mining.stories;

import org.jspecify.annotations.NullMarked;
