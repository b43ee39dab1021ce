package dev.cooccur.index.merge;

import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.format.StoredPart;
import dev.cooccur.index.segment.SealedSegment;
import java.util.List;

/** A segment that has its local files, and the parts that the store is yet to get. It takes next to no heap. */
public record NewSegment(SegmentInfo info, IdTable ids, SealedSegment segment, List<StoredPart> parts) {}
