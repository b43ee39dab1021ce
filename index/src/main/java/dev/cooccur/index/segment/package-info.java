/**
 * The lists that queries read: open segments on the heap, and sealed ones in mapped files. Start at {@link
 * dev.cooccur.index.segment.Segment}; {@link dev.cooccur.index.segment.SealedSegment} has the layout of a file.
 */
@NullMarked
package dev.cooccur.index.segment;

import org.jspecify.annotations.NullMarked;
