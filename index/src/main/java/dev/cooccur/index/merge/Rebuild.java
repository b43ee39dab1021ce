package dev.cooccur.index.merge;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;

/**
 * What replaces a run of segments.
 *
 * @param successors in order of arrival: none if no document survived, and several if a new analysis outgrew one
 * @param purged the addresses of the deleted and expired documents that were left out, ascending
 */
public record Rebuild(List<NewSegment> successors, LongList purged) {}
