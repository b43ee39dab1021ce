package dev.cooccur.index.shard;

import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.SegmentBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What replaces a run of segments. It is built off the stream thread, from a snapshot, and writes nothing.
 *
 * @param successor the new segment, or null if no document survived
 * @param purged the sequence numbers of the deleted and expired documents that were left out
 * @param releasedTerms at least the number of terms that only purged documents had
 */
record Rebuild(@Nullable Successor successor, LongList purged, long releasedTerms) {
    /** A new segment, in memory and as the store will hold it. */
    record Successor(SegmentInfo info, IdTable ids, SealedSegment segment, List<Chunk> chunks) {}

    /** Builds a segment with the given id from the documents of {@code run} that are live and not expired. */
    static Rebuild of(List<LiveSegment> run, long id, long horizon) {
        SegmentBuilder builder = new SegmentBuilder();
        IntArrayList fingerprints = new IntArrayList();
        LongArrayList sequences = new LongArrayList();
        LongArrayList purged = new LongArrayList();
        long releasedTerms = 0;
        for (LiveSegment source : run) {
            IdTable ids = source.handle().ids();
            if (source.liveDocuments() == 0 || source.info().newestTime() < horizon) {
                for (int document = 0; document < source.info().documents(); document++) {
                    purged.add(ids.sequence(document));
                }
                releasedTerms += source.info().terms();
            } else {
                Segment segment = source.load();
                int postingsBefore = builder.postings();
                builder.add(segment, document -> {
                    if (source.deleted().contains(document) || segment.time(document) < horizon) {
                        purged.add(ids.sequence(document));
                        return false;
                    }
                    fingerprints.add(ids.fingerprintOf(document));
                    sequences.add(ids.sequence(document));
                    return true;
                });
                int postingsPurged = source.info().postings() - (builder.postings() - postingsBefore);
                releasedTerms += Math.min(source.info().terms(), postingsPurged);
            }
        }
        if (builder.isEmpty()) {
            return new Rebuild(null, purged, releasedTerms);
        }
        SegmentBuilder.Built built = builder.build();
        SegmentInfo info = describe(built.segment(), id, run);
        IdTable ids = new IdTable(info.firstSequence(), info.documents());
        for (int origin : built.origins()) {
            ids.add(fingerprints.getInt(origin), sequences.getLong(origin));
        }
        List<Chunk> chunks = SegmentFormat.write(info, ids, built.segment());
        return new Rebuild(new Successor(info, ids, built.segment(), chunks), purged, releasedTerms);
    }

    private static SegmentInfo describe(SealedSegment segment, long id, List<LiveSegment> run) {
        return new SegmentInfo(
                id,
                run.get(0).info().firstSequence(),
                run.get(run.size() - 1).info().endSequence(),
                segment.documents(),
                segment.terms(),
                segment.postingsBefore(segment.terms()),
                segment.time(0),
                segment.time(segment.documents() - 1));
    }
}
