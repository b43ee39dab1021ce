package dev.cooccur.index.segment;

import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import dev.cooccur.index.file.PackedArray;
import java.nio.ByteBuffer;

/**
 * A sealed segment's posting lists in a mapped file, compressed by frame of reference.
 *
 * <pre>
 * list  = document:u{w}{size}              up to 64 documents; w bits hold any document of the segment
 *       | skip{blocks} block{blocks}       more
 * skip  = (first * 32 + width):i32 offset:i32
 * block = (document - first):u{width}{64}  the last may be shorter
 * </pre>
 *
 * A block holds distances from its first document, not from each to the next. That costs about 4 bits a posting, and
 * lets a cursor search a block without decoding it: cutting a list to a window is two binary searches.
 */
final class Postings {
    static final int BLOCK = 64;
    static final int SKIP_BYTES = 2 * Integer.BYTES;
    static final int WIDTH_BITS = 5;

    private final int documents;
    private final ByteBuffer lists;
    private final PackedArray offsets;

    /** For each term, the total length of the lists before its own. */
    private final PackedArray before;

    Postings(FileInput in) {
        documents = in.note();
        lists = in.section();
        offsets = new PackedArray(in);
        before = new PackedArray(in);
    }

    static void write(FileOutput out, RankedLists lists) {
        int documentBits = PackedArray.bitsFor(lists.documents());
        int[] offsets = new int[lists.allTerms()];
        int[] before = new int[lists.allTerms() + 1];
        out.note(lists.documents());
        for (int term = 0; term < offsets.length; term++) {
            DocList list = lists.postings(term);
            offsets[term] = out.position();
            before[term + 1] = before[term] + list.size();
            if (list.size() <= BLOCK) {
                writeBlock(out, list, 0, 0, documentBits);
            } else {
                writeSkips(out, list);
                for (int from = 0; from < list.size(); from += BLOCK) {
                    writeBlock(out, list, from, list.get(from), width(list, from));
                }
            }
        }
        out.endSection();
        PackedArray.write(out, offsets, offsets.length);
        PackedArray.write(out, before, before.length);
    }

    int before(int term) {
        return before.get(term);
    }

    int frequency(int term) {
        return before.get(term + 1) - before.get(term);
    }

    PostingsCursor cursor(int term) {
        return new PostingsCursor(lists, offsets.get(term), frequency(term), documents);
    }

    private static void writeSkips(FileOutput out, DocList list) {
        int offset = out.position() + SKIP_BYTES * ((list.size() + BLOCK - 1) / BLOCK);
        for (int from = 0; from < list.size(); from += BLOCK) {
            int width = width(list, from);
            out.writeInt((list.get(from) << WIDTH_BITS) | width);
            out.writeInt(offset);
            offset += width * BLOCK / Byte.SIZE;
        }
    }

    private static void writeBlock(FileOutput out, DocList list, int from, int first, int width) {
        for (int i = from, end = Math.min(list.size(), from + BLOCK); i < end; i++) {
            out.writeBits(list.get(i) - first, width);
        }
        out.endBits();
    }

    private static int width(DocList list, int from) {
        return PackedArray.bitsFor(list.get(Math.min(list.size(), from + BLOCK) - 1) - list.get(from));
    }
}
