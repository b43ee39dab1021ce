package dev.cooccur.index.format;

import dev.cooccur.index.file.FileFolder;
import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.InvertedLists;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;

/**
 * What the store keeps of a sealed segment: only what cannot be derived without analysing its text again. {@link
 * StoredPart} frames the parts, and {@link SegmentInfo} has their counts.
 *
 * <pre>
 * IDS      = (fingerprint:i32le sequenceStep:zlong blockOffset:i8){documents}     steps from firstSequence
 * TIMES    = timeStep:vlong{documents}                                            steps from oldestTime
 * POSTINGS = (shared:vint length:vint utf8:i8{length} list){terms}                in code-point order
 * list     = frequency:vint documentStep:vint{frequency}                          steps from 0
 * </pre>
 *
 * A term is the first {@code shared} bytes of the term before it, and then its own. A vint or vlong has seven bits to a
 * byte, lowest first, and a zlong is a zigzag vlong, all as in Lucene. After {@code axe}, the term {@code axle} in
 * documents 3, 4 and 204 is {@code 02 02 6c 65 03 03 01 c8 01}.
 *
 * <p>Format 1 has no {@code blockOffset}, since each of its documents is a block, and keeps the terms apart:
 *
 * <pre>
 * DICTIONARY = (number:vint length:vint utf8:i8{length}){terms}                   in code-point order
 * POSTINGS   = list{terms}                                                        by number
 * </pre>
 */
public final class SegmentFormat {
    public static final int VERSION = 2;

    private SegmentFormat() {}

    /** Encodes a segment. The parts wait in a nameless file of the folder, and so take no heap until they are stored. */
    public static List<StoredPart> write(FileFolder folder, IdTable ids, InvertedLists lists) {
        FileInput file = folder.create(null, out -> {
            writeIds(out, ids, lists.size().documents());
            writeTimes(out, lists);
            writePostings(out, lists);
        });
        return List.of(
                new StoredPart(SegmentPart.IDS, file.exactSection()),
                new StoredPart(SegmentPart.TIMES, file.exactSection()),
                new StoredPart(SegmentPart.POSTINGS, file.exactSection()));
    }

    /** The value of {@link SegmentInfo#checksum}. */
    public static int checksum(List<StoredPart> parts) {
        return parts.stream().mapToInt(StoredPart::checksum).reduce(0, (sum, next) -> 31 * sum + next);
    }

    static IdTable readIds(ShardStorage storage, SegmentInfo info) {
        ByteArrayDataInput in = StoredPart.read(storage, info, SegmentPart.IDS);
        IdTable ids = new IdTable(info.firstSequence(), info.documents());
        long sequence = info.firstSequence();
        for (int document = 0; document < info.documents(); document++) {
            int fingerprint = in.readInt();
            sequence += BitUtil.zigZagDecode(in.readVLong());
            int blockOffset = info.format() == 1 ? 0 : Byte.toUnsignedInt(in.readByte());
            ids.add(fingerprint, DocumentAddress.of(sequence - blockOffset, sequence));
        }
        return ids;
    }

    static InvertedLists readLists(ShardStorage storage, SegmentInfo info) {
        InvertedLists lists = new InvertedLists(readTimes(storage, info), info.size());
        ByteArrayDataInput postings = StoredPart.read(storage, info, SegmentPart.POSTINGS);
        if (info.format() == 1) {
            readFormatOne(StoredPart.read(storage, info, SegmentPart.DICTIONARY), postings, info.terms(), lists);
            return lists;
        }
        byte[] term = new byte[0];
        for (int position = 0; position < info.terms(); position++) {
            int shared = postings.readVInt();
            int length = shared + postings.readVInt();
            term = ArrayUtil.grow(term, length);
            postings.readBytes(term, shared, length - shared);
            readList(postings, lists);
            lists.endTerm(term, 0, length);
        }
        return lists;
    }

    private static void readFormatOne(
            ByteArrayDataInput dictionary, ByteArrayDataInput postings, int terms, InvertedLists lists) {
        int[] offsets = new int[terms];
        for (int number = 0; number < terms; number++) {
            offsets[number] = postings.getPosition();
            for (int left = postings.readVInt(); left > 0; left--) {
                postings.readVInt();
            }
        }
        byte[] term = new byte[0];
        for (int position = 0; position < terms; position++) {
            postings.setPosition(offsets[dictionary.readVInt()]);
            int length = dictionary.readVInt();
            term = ArrayUtil.grow(term, length);
            dictionary.readBytes(term, 0, length);
            readList(postings, lists);
            lists.endTerm(term, 0, length);
        }
    }

    private static void readList(ByteArrayDataInput in, InvertedLists lists) {
        int document = 0;
        for (int left = in.readVInt(); left > 0; left--) {
            document += in.readVInt();
            lists.addPosting(document);
        }
    }

    private static long[] readTimes(ShardStorage storage, SegmentInfo info) {
        ByteArrayDataInput in = StoredPart.read(storage, info, SegmentPart.TIMES);
        long[] times = new long[info.documents()];
        long time = info.oldestTime();
        for (int document = 0; document < times.length; document++) {
            time += in.readVLong();
            times[document] = time;
        }
        return times;
    }

    private static void writeIds(FileOutput out, IdTable ids, int documents) {
        long previous = ids.firstSequence();
        for (int document = 0; document < documents; document++) {
            out.writeInt(ids.fingerprintOf(document));
            out.writeVarint(BitUtil.zigZagEncode(ids.sequence(document) - previous));
            out.writeByte(DocumentAddress.offset(ids.address(document)));
            previous = ids.sequence(document);
        }
        out.endSection();
    }

    private static void writeTimes(FileOutput out, InvertedLists lists) {
        for (int document = 0, end = lists.size().documents(); document < end; document++) {
            out.writeVarint(lists.time(document) - lists.time(Math.max(0, document - 1)));
        }
        out.endSection();
    }

    private static void writePostings(FileOutput out, InvertedLists lists) {
        byte[] bytes = lists.termBytes();
        for (int position = 0, terms = lists.size().terms(); position < terms; position++) {
            int start = lists.termStart(position);
            int end = lists.termStart(position + 1);
            int shared =
                    position == 0 ? 0 : Arrays.mismatch(bytes, lists.termStart(position - 1), start, bytes, start, end);
            out.writeVarint(shared);
            out.writeVarint(end - start - shared);
            out.writeBytes(bytes, start + shared, end - start - shared);
            DocList documents = lists.postings(position);
            out.writeVarint(documents.size());
            for (int i = 0, previous = 0; i < documents.size(); previous = documents.get(i++)) {
                out.writeVarint(documents.get(i) - previous);
            }
        }
        out.endSection();
    }
}
