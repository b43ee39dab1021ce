package dev.cooccur.index.shard;

import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.LargeLists;
import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.index.segment.RowTails;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.TermDictionary;
import dev.cooccur.index.segment.TermFilters;
import dev.cooccur.sets.Buffers;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.matrix.IntersectionMatrix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * The bodies of a sealed segment's parts, version 1. {@link PartStore} frames them; {@link SegmentInfo} has the counts.
 *
 * <pre>
 * IDS        = (fingerprint:i32le sequenceStep:zlong){documents}   steps from firstSequence
 * TIMES      = timeStep:vlong{documents}                           steps from oldestTime
 * DICTIONARY = (number:vint length:vint utf8:i8{length}){terms}    in code-point order
 * POSTINGS   = (frequency:vint documentStep:vint{frequency}){terms}    by term number; each list steps from 0
 * FILTERS    = filter*                                             by term number; see CardinalityFilter#writeTo
 * MATRIX     = matrix tailBound:i32{size} listed*                  see IntersectionMatrix#writeTo and RowTails
 * listed     = row:i32 term:i32 count:i32                          by row
 * </pre>
 *
 * A vint or vlong has seven bits to a byte, lowest first, and a zlong is a zigzag vlong, all as in Lucene. A term in
 * documents 3, 4 and 204 has the postings {@code 03 03 01 c8 01}. Forward lists are not stored: transposing the
 * postings takes less time than reading them would.
 */
final class SegmentFormat {
    private static final int LISTED_BYTES = 3 * Integer.BYTES;

    private SegmentFormat() {}

    private interface Encoder {
        void writeTo(DataOutput out) throws IOException;
    }

    private interface Decoder<T> {
        T readFrom(DataInput in) throws IOException;
    }

    static List<Chunk> write(SegmentInfo info, IdTable ids, SealedSegment segment) {
        List<Chunk> chunks = new ArrayList<>();
        chunks.addAll(encode(SegmentPart.IDS, out -> writeIds(out, info, ids)));
        chunks.addAll(encode(SegmentPart.TIMES, out -> writeTimes(out, segment)));
        chunks.addAll(encode(SegmentPart.DICTIONARY, out -> writeDictionary(out, segment.dictionary())));
        chunks.addAll(encode(SegmentPart.POSTINGS, out -> writePostings(out, segment)));
        chunks.addAll(PartStore.chunks(SegmentPart.FILTERS, encodeFilters(segment.filters())));
        chunks.addAll(PartStore.chunks(SegmentPart.MATRIX, encodeLargeLists(segment.largeLists())));
        return chunks;
    }

    static IdTable readIds(ShardStorage storage, SegmentInfo info) {
        return decode(storage, info, SegmentPart.IDS, in -> {
            IdTable ids = new IdTable(info.firstSequence(), info.documents());
            long sequence = info.firstSequence();
            for (int document = 0; document < info.documents(); document++) {
                int fingerprint = in.readInt();
                sequence += in.readZLong();
                ids.add(fingerprint, sequence);
            }
            return ids;
        });
    }

    static SealedSegment readSegment(ShardStorage storage, SegmentInfo info) {
        PackedLists postings = decode(storage, info, SegmentPart.POSTINGS, in -> readPostings(in, info));
        return new SealedSegment(
                decode(storage, info, SegmentPart.TIMES, in -> readTimes(in, info)),
                decode(storage, info, SegmentPart.DICTIONARY, in -> readDictionary(in, info)),
                postings,
                postings.transpose(info.documents()),
                decodeFilters(ByteBuffer.wrap(PartStore.read(storage, info.id(), SegmentPart.FILTERS))),
                decodeLargeLists(ByteBuffer.wrap(PartStore.read(storage, info.id(), SegmentPart.MATRIX))));
    }

    private static void writeIds(DataOutput out, SegmentInfo info, IdTable ids) throws IOException {
        long previous = info.firstSequence();
        for (int document = 0; document < info.documents(); document++) {
            out.writeInt(ids.fingerprintOf(document));
            out.writeZLong(ids.sequence(document) - previous);
            previous = ids.sequence(document);
        }
    }

    private static void writeTimes(DataOutput out, SealedSegment segment) throws IOException {
        long previous = segment.time(0);
        for (int document = 0; document < segment.documents(); document++) {
            out.writeVLong(segment.time(document) - previous);
            previous = segment.time(document);
        }
    }

    private static long[] readTimes(DataInput in, SegmentInfo info) throws IOException {
        long[] times = new long[info.documents()];
        long time = info.oldestTime();
        for (int document = 0; document < times.length; document++) {
            time += in.readVLong();
            times[document] = time;
        }
        return times;
    }

    private static void writeDictionary(DataOutput out, TermDictionary dictionary) throws IOException {
        for (int position = 0; position < dictionary.size(); position++) {
            out.writeVInt(dictionary.termAt(position));
            out.writeString(dictionary.term(dictionary.termAt(position)));
        }
    }

    private static TermDictionary readDictionary(DataInput in, SegmentInfo info) throws IOException {
        List<String> sorted = new ArrayList<>(info.terms());
        int[] termAt = new int[info.terms()];
        for (int position = 0; position < termAt.length; position++) {
            termAt[position] = in.readVInt();
            sorted.add(in.readString());
        }
        return new TermDictionary(sorted, termAt);
    }

    private static void writePostings(DataOutput out, SealedSegment segment) throws IOException {
        for (int term = 0; term < segment.terms(); term++) {
            DocList documents = segment.postings(term);
            out.writeVInt(documents.size());
            int previous = 0;
            for (int i = 0; i < documents.size(); i++) {
                out.writeVInt(documents.get(i) - previous);
                previous = documents.get(i);
            }
        }
    }

    private static PackedLists readPostings(DataInput in, SegmentInfo info) throws IOException {
        int[] starts = new int[info.terms() + 1];
        int[] documents = new int[info.postings()];
        for (int term = 0; term < info.terms(); term++) {
            starts[term + 1] = starts[term] + in.readVInt();
            int document = 0;
            for (int i = starts[term]; i < starts[term + 1]; i++) {
                document += in.readVInt();
                documents[i] = document;
            }
        }
        return new PackedLists(starts, documents);
    }

    private static byte[] encodeFilters(TermFilters filters) {
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(filters.sizeInBytes()));
        for (int term = 0; term < filters.size(); term++) {
            filters.get(term).writeTo(out);
        }
        return out.array();
    }

    private static TermFilters decodeFilters(ByteBuffer in) {
        List<CardinalityFilter> filters = new ArrayList<>();
        while (in.hasRemaining()) {
            filters.add(CardinalityFilter.readFrom(in));
        }
        return new TermFilters(filters);
    }

    private static byte[] encodeLargeLists(LargeLists largeLists) {
        RowTails tails = largeLists.tails();
        long tailBytes = (long) Integer.BYTES * largeLists.size() + (long) LISTED_BYTES * tails.counts().length;
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(largeLists.matrix().sizeInBytes() + tailBytes));
        largeLists.matrix().writeTo(out);
        Buffers.putInts(out, tails.bounds());
        PackedLists listed = tails.listed();
        for (int row = 0; row < largeLists.size(); row++) {
            for (int i = listed.starts()[row]; i < listed.starts()[row + 1]; i++) {
                out.putInt(row).putInt(listed.values()[i]).putInt(tails.counts()[i]);
            }
        }
        return out.array();
    }

    private static LargeLists decodeLargeLists(ByteBuffer in) {
        IntersectionMatrix matrix = IntersectionMatrix.readFrom(in);
        int[] bounds = Buffers.getInts(in, matrix.size());
        int[] starts = new int[matrix.size() + 1];
        int[] terms = new int[in.remaining() / LISTED_BYTES];
        int[] counts = new int[terms.length];
        for (int i = 0; i < terms.length; i++) {
            starts[in.getInt() + 1]++;
            terms[i] = in.getInt();
            counts[i] = in.getInt();
        }
        for (int row = 0; row < matrix.size(); row++) {
            starts[row + 1] += starts[row];
        }
        return new LargeLists(matrix, new RowTails(bounds, new PackedLists(starts, terms), counts));
    }

    private static List<Chunk> encode(SegmentPart part, Encoder encoder) {
        ByteBuffersDataOutput out = new ByteBuffersDataOutput();
        try {
            encoder.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot encode part " + part, e);
        }
        return PartStore.chunks(part, out.toArrayCopy());
    }

    private static <T> T decode(ShardStorage storage, SegmentInfo info, SegmentPart part, Decoder<T> decoder) {
        try {
            return decoder.readFrom(new ByteArrayDataInput(PartStore.read(storage, info.id(), part)));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot decode part " + part + " of segment " + info.id(), e);
        }
    }
}
