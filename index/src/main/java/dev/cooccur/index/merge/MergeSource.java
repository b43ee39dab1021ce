package dev.cooccur.index.merge;

import dev.cooccur.index.Document;
import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.Segment;

/** A segment as a rebuild reads it: at one moment, from any thread. */
public interface MergeSource {
    SegmentInfo info();

    IdTable ids();

    /** The segment's lists. The first call after a restart checks its file, or makes it again from the store. */
    Segment load();

    DocSet deleted();

    /** Reads a document from the store. */
    Document document(int document);

    default int liveDocuments() {
        return info().documents() - deleted().size();
    }
}
