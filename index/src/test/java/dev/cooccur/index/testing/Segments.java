package dev.cooccur.index.testing;

import dev.cooccur.index.file.FileFolder;
import dev.cooccur.index.file.Mappings;
import dev.cooccur.index.merge.SegmentMerger;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.InvertedLists;
import dev.cooccur.index.segment.OpenSegment;
import dev.cooccur.index.segment.SealedSegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Makes single segments, without a shard. */
public final class Segments {
    private Segments() {}

    /** Documents whose times are their numbers. */
    public static OpenSegment open(int documents, IntFunction<List<String>> terms) {
        OpenSegment open = new OpenSegment(documents);
        while (!open.isFull()) {
            open.add(open.documents(), terms.apply(open.documents()));
        }
        return open;
    }

    public static SealedSegment seal(OpenSegment open) {
        SegmentMerger merger = new SegmentMerger();
        merger.add(open.prefix(), document -> true);
        return seal(merger.merge(open.size()).lists());
    }

    public static SealedSegment seal(InvertedLists lists) {
        return new SealedSegment(temporaryFolder().create(null, out -> SealedSegment.write(out, lists)));
    }

    public static FileFolder temporaryFolder() {
        return new FileFolder(null, new Mappings());
    }

    public static int[] toArray(DocList list) {
        return Arrays.copyOfRange(list.values(), list.from(), list.to());
    }
}
