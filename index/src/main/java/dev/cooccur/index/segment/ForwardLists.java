package dev.cooccur.index.segment;

import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import dev.cooccur.index.file.PackedArray;

/** The terms of all documents of a segment, one list after another, on the heap or in a mapped file. */
public abstract sealed class ForwardLists {
    private ForwardLists() {}

    /** The index of a document's first term. The next document's is where its list ends. */
    abstract int start(int document);

    /** Reads the term at an index, or anything at the very end of the lists, only to bring it into the cache. */
    abstract int touch(int index);

    /** Copies some terms. It may overwrite {@link PackedArray#SLACK} places after them. */
    abstract void copy(int from, int length, int[] into, int at);

    /** Lists whose {@code values} are longer than their total length. */
    static ForwardLists of(PackedLists lists) {
        return new OnHeap(lists.starts(), lists.values());
    }

    static ForwardLists read(FileInput in) {
        return new Mapped(new PackedArray(in), new PackedArray(in));
    }

    static void write(FileOutput out, PackedLists lists) {
        PackedArray.write(out, lists.starts(), lists.starts().length);
        PackedArray.write(out, lists.values(), lists.values().length);
    }

    private static final class OnHeap extends ForwardLists {
        private final int[] starts;
        private final int[] terms;

        OnHeap(int[] starts, int[] terms) {
            this.starts = starts;
            this.terms = terms;
        }

        @Override
        int start(int document) {
            return starts[document];
        }

        @Override
        int touch(int index) {
            return terms[index];
        }

        @Override
        void copy(int from, int length, int[] into, int at) {
            System.arraycopy(terms, from, into, at, length);
        }
    }

    private static final class Mapped extends ForwardLists {
        private final PackedArray starts;
        private final PackedArray terms;

        Mapped(PackedArray starts, PackedArray terms) {
            this.starts = starts;
            this.terms = terms;
        }

        @Override
        int start(int document) {
            return starts.get(document);
        }

        @Override
        int touch(int index) {
            return terms.get(index);
        }

        @Override
        void copy(int from, int length, int[] into, int at) {
            terms.copyWithSlack(from, length, into, at);
        }
    }
}
