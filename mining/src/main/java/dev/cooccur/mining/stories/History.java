package dev.cooccur.mining.stories;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stream's recent documents in order of time, inverted, within a budget. A document's <i>position</i> is the number
 * of documents that were read before it.
 *
 * <p>Documents leave in two steps, so that the history can be rewound for a late one: they <i>expire</i>, after which
 * no count sees them, and they are <i>released</i> once no rewind can need them.
 */
final class History {
    /** Five weeks and a day, so that the same day of the last month is in reach. */
    static final long SPAN = Duration.ofDays(36).toMillis();

    /** A slow stream keeps this many documents, however old, to have a baseline worth the name. */
    static final int MIN_DOCUMENTS = 10_000;

    private static final int DOCUMENT_BYTES = 128;
    private static final int POSTING_BYTES = 16;
    private static final int TERM_BYTES = 160;

    private final long budget;
    private final Map<String, Term> terms = new HashMap<>();
    private @Nullable HistoryEntry[] entries = new HistoryEntry[1024];
    private long[] times = new long[1024];
    private long retained;
    private long start;
    private long end;
    private long bytes;
    private long expiredBytes;
    private long releasedBytes;
    private long marks;

    History(long budget) {
        this.budget = budget;
    }

    /** The position of the oldest document that has not expired. */
    long start() {
        return start;
    }

    /** The position after the newest document. */
    long end() {
        return end;
    }

    long size() {
        return end - start;
    }

    long budget() {
        return budget;
    }

    /** The most documents of one term each that fit in a budget. */
    static long mostDocuments(long budget) {
        return budget / (DOCUMENT_BYTES + POSTING_BYTES);
    }

    /** An estimate of the heap that it takes, expired documents included. */
    long heapBytes() {
        return bytes + expiredBytes - releasedBytes;
    }

    /** What all the documents took that have expired so far. */
    long expiredBytes() {
        return expiredBytes;
    }

    double documentsPerDay() {
        return size() * (double) Baseline.DAY / Math.max(1, now() - time(start));
    }

    List<HistoryEntry> get(Positions positions) {
        List<HistoryEntry> documents = new ArrayList<>(positions.size());
        for (int i = 0; i < positions.size(); i++) {
            documents.add(get(positions.get(i)));
        }
        return documents;
    }

    HistoryEntry get(long position) {
        return Objects.requireNonNull(entries[index(position)]);
    }

    long time(long position) {
        return times[index(position)];
    }

    long now() {
        return time(end - 1);
    }

    /** The position of the first document at or after a time. */
    long positionAt(long time) {
        return positionAt(time, start, end);
    }

    private long positionAt(long time, long low, long high) {
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (time(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The position of the first document that has the same time as another. */
    long firstOfSameTime(long position) {
        return position > start && time(position - 1) == time(position)
                ? positionAt(time(position), position)
                : position;
    }

    /** Gallops back from a document of that time. */
    private long positionAt(long time, long from) {
        long step = 1;
        while (from - step > start && time(from - step) == time) {
            step *= 2;
        }
        return positionAt(time, Math.max(start, from - step), from);
    }

    int frequency(String text) {
        Term term = terms.get(text);
        return term == null ? 0 : term.frequency();
    }

    /** A value that no {@link Term#mark} has yet. */
    long newMark() {
        return ++marks;
    }

    void append(Observation document) {
        if (end - retained == entries.length) {
            grow();
        }
        Term[] own = new Term[document.terms().size()];
        for (int i = 0; i < own.length; i++) {
            own[i] = terms.computeIfAbsent(document.terms().get(i), Term::new);
            charge(own[i], 1);
            own[i].append(end);
        }
        entries[index(end)] = new HistoryEntry(document.place(), own);
        times[index(end++)] = document.time();
        bytes += DOCUMENT_BYTES;
        while (size() > 1 && (bytes > budget || (size() > MIN_DOCUMENTS && time(start) < document.time() - SPAN))) {
            long before = bytes;
            bytes -= DOCUMENT_BYTES;
            for (Term term : get(start++).terms) {
                term.expireOldest();
                charge(term, -1);
            }
            expiredBytes += before - bytes;
        }
    }

    /** Goes back to an earlier {@link #start} and {@link #end}. The start must not have been released. */
    void rewind(long formerStart, long formerEnd, long formerExpiredBytes) {
        expiredBytes = formerExpiredBytes;
        while (start > formerStart) {
            bytes += DOCUMENT_BYTES;
            for (Term term : get(--start).terms) {
                charge(term, 1);
                term.restoreExpired();
            }
        }
        while (end > formerEnd) {
            bytes -= DOCUMENT_BYTES;
            for (Term term : get(--end).terms) {
                term.removeNewest();
                charge(term, -1);
                dropIfUnused(term);
            }
            entries[index(end)] = null;
        }
        for (long position = start; position < end; position++) {
            get(position).rewind(end);
        }
    }

    /** Frees the expired documents before a position. */
    void release(long position, long expiredBytesThen) {
        releasedBytes = expiredBytesThen;
        for (; retained < position; retained++) {
            for (Term term : get(retained).terms) {
                term.releaseExpired();
                dropIfUnused(term);
            }
            entries[index(retained)] = null;
        }
    }

    /** Accounts for a posting that the term is about to gain or has just lost, and for the term if it has no other. */
    private void charge(Term term, int sign) {
        bytes += sign * (POSTING_BYTES + (term.frequency() == 0 ? TERM_BYTES + 2L * term.text.length() : 0));
    }

    private void dropIfUnused(Term term) {
        if (term.isUnused()) {
            terms.remove(term.text);
        }
    }

    private int index(long position) {
        return (int) position & (entries.length - 1);
    }

    private void grow() {
        @Nullable HistoryEntry[] moreEntries = new HistoryEntry[2 * entries.length];
        long[] moreTimes = new long[moreEntries.length];
        for (long position = retained; position < end; position++) {
            int target = (int) position & (moreEntries.length - 1);
            moreEntries[target] = get(position);
            moreTimes[target] = time(position);
        }
        entries = moreEntries;
        times = moreTimes;
    }
}
