package dev.cooccur.index.vocabulary;

import dev.cooccur.index.Terms;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.segment.OpenPrefix;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.TermKey;
import dev.cooccur.index.segment.TermPool;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One number for each term that one query meets, in whichever segment. Frequent terms have theirs from the {@link
 * Vocabulary}; the others are found by their bytes, and numbered on from there. It belongs to one thread.
 */
public final class TermNumbers {
    /** What a query keeps for each number beside the term itself: a count, a bound and a place in a list, with slack. */
    private static final int COUNTER_BYTES = 24;

    private static final int RESERVATION_STEP_BYTES = 1 << 18;
    private static final int[] NO_MEMO = {};
    private static final int SPLIT_BITS = 2;
    private static final int MAX_PART_BITS = 12;
    private static final long FIELD_BYTE = Terms.fieldPrefix("").charAt(0);

    private final Numbering.Snapshot vocabulary;
    private final TermPool shared;
    private final TermPool own = new TermPool();
    private final Reservation memory;
    private final TermKey key = new TermKey();
    private final TermKey otherKey = new TermKey();
    private Part part;
    private boolean splittable;
    private long reservedBytes;

    /** The terms whose hash has this value in its lowest bits. */
    record Part(int bits, int value) {
        static final Part ALL = new Part(0, 0);
        static final Part NONE = new Part(0, 1);

        boolean holds(TermKey term) {
            return (term.hash() & ((1 << bits) - 1)) == value;
        }
    }

    private static final class PartTooLargeException extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    TermNumbers(Numbering.Snapshot vocabulary, Reservation memory, Part part) {
        this.vocabulary = vocabulary;
        this.shared = vocabulary.pool();
        this.memory = memory;
        this.part = part;
    }

    /**
     * Runs a count of terms: once, unless it meets more rare terms than half of a query's memory holds. Then it is
     * abandoned, and run again for one part of them at a time. Every term has a number in at least one of the passes that
     * finish, and the frequent ones in all.
     *
     * @param pass counts the terms that it has numbers for, and changes nothing that outlives it
     * @param combine joins the results of two passes
     */
    public static <R> R inPasses(
            Vocabulary vocabulary, Reservation memory, Function<TermNumbers, R> pass, BinaryOperator<R> combine) {
        return inPasses(vocabulary.snapshot(), memory, Part.ALL, pass, combine);
    }

    private static <R> R inPasses(
            Numbering.Snapshot vocabulary,
            Reservation memory,
            Part part,
            Function<TermNumbers, R> pass,
            BinaryOperator<R> combine) {
        try {
            return onePass(new TermNumbers(vocabulary, memory, part), pass);
        } catch (PartTooLargeException e) {
            return IntStream.range(0, 1 << SPLIT_BITS)
                    .mapToObj(high -> new Part(part.bits() + SPLIT_BITS, (high << part.bits()) | part.value()))
                    .map(smaller -> inPasses(vocabulary, memory, smaller, pass, combine))
                    .reduce(combine)
                    .orElseThrow();
        }
    }

    private static <R> R onePass(TermNumbers numbers, Function<TermNumbers, R> pass) {
        numbers.splittable = numbers.part.bits() < MAX_PART_BITS;
        try {
            return pass.apply(numbers);
        } finally {
            numbers.memory.shrink(numbers.reservedBytes);
        }
    }

    /** All numbers so far are below this. */
    public int size() {
        return shared.size() + own.size();
    }

    public SegmentNumbers of(Segment segment) {
        SharedNumbers table = vocabulary.tables().getOrDefault(segment, SharedNumbers.NONE);
        int[] memo = segment instanceof OpenPrefix open ? open.memo(vocabulary.generation()) : NO_MEMO;
        return new SegmentNumbers(this, segment, table, memo);
    }

    /** The documents of the vocabulary's segments, deleted ones included. */
    public long summedDocuments() {
        return vocabulary.documents();
    }

    /** How many of those hold a term, in the segments that share its number. */
    public int summedFrequency(int number) {
        int[] frequencies = vocabulary.frequencies();
        return number < frequencies.length ? frequencies[number] : 0;
    }

    /** The term's number, which may be new, or {@link Segment#ABSENT} if the term is left to another pass. */
    public int number(String term) {
        return number(key.set(term));
    }

    /** From now on, a term that has no number yet gets none. */
    public void freeze() {
        part = Part.NONE;
    }

    public String term(int number) {
        return key(number).toString();
    }

    /** Of two terms, that with the smaller unsigned key comes first in {@link Terms#ORDER}. Equal keys say nothing. */
    public long orderKey(int number) {
        return number < shared.size() ? shared.orderKey(number) : own.orderKey(number - shared.size());
    }

    /** Compares two terms in {@link Terms#ORDER}. */
    public int compare(int number, int other) {
        return key(number).compare(read(other, otherKey));
    }

    public boolean isField(int number) {
        return orderKey(number) >>> (Long.SIZE - Byte.SIZE) == FIELD_BYTE;
    }

    /** The term, in a key that is valid until the next call of any method. */
    public TermKey key(int number) {
        return read(number, key);
    }

    boolean isShared(int number) {
        return number >= 0 && number < shared.size();
    }

    int number(Segment segment, int term) {
        return number(segment.readTerm(term, key));
    }

    private TermKey read(int number, TermKey into) {
        return number < shared.size() ? shared.read(number, into) : own.read(number - shared.size(), into);
    }

    private int number(TermKey term) {
        int number = shared.find(term);
        if (number != Segment.ABSENT) {
            return number;
        }
        number = part.holds(term) ? own.add(term) : own.find(term);
        long bytes = own.sizeInBytes() + (long) COUNTER_BYTES * own.size();
        if (bytes > reservedBytes + RESERVATION_STEP_BYTES) {
            if (splittable && bytes > memory.limit() / 2) {
                throw new PartTooLargeException();
            }
            memory.grow(bytes - reservedBytes);
            reservedBytes = bytes;
        }
        return number == Segment.ABSENT ? Segment.ABSENT : shared.size() + number;
    }
}
