package dev.cooccur.index.search;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.MappedBits;
import dev.cooccur.index.segment.PostingsCursor;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.shard.LiveSegment;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The live documents of one segment in one window, for one thread to read. Terms and documents have the segment's
 * numbers, and every count here is exact: it leaves out deleted documents and those outside the window.
 */
public final class Slice {
    /** Skipping to a document costs about as much as decoding this many postings. */
    private static final int POSTINGS_PER_SKIP = 24;

    /** Probing a bitset for one document costs about as much as combining this many of its words with another's. */
    private static final int WORDS_PER_PROBE = 2;

    private final LiveSegment live;
    private final Segment segment;
    private final TextAnalyzer analyzer;

    // The slice is the range [first, end) less `excluded`, which lies within it.
    private final int first;
    private final int end;
    private final DocSet excluded;
    private @Nullable DocSet documents;

    private Slice(LiveSegment live, Segment segment, TextAnalyzer analyzer, int first, int end, DocSet excluded) {
        this.live = live;
        this.segment = segment;
        this.analyzer = analyzer;
        this.first = first;
        this.end = end;
        this.excluded = excluded;
    }

    static Slice of(LiveSegment live, Window window, TextAnalyzer analyzer) {
        Segment segment = live.load();
        SegmentInfo info = live.info();
        int size = segment.documents();
        if (window.contains(info.oldestTime()) && window.contains(info.newestTime())) {
            return new Slice(live, segment, analyzer, 0, size, live.deleted());
        }
        if (segment instanceof SealedSegment sealed) {
            int first = sealed.documentsBefore(window.from());
            int end = sealed.documentsBefore(window.to());
            DocSet deleted = DocSet.of(live.deleted().list().within(first, end), size);
            return new Slice(live, segment, analyzer, first, end, deleted);
        }
        // Arrival order is close to time order, so trimming both ends usually leaves few documents to exclude.
        int first = 0;
        int end = size;
        while (first < end && !window.contains(segment.time(first))) {
            first++;
        }
        while (first < end && !window.contains(segment.time(end - 1))) {
            end--;
        }
        DocSet deleted = live.deleted();
        DocSet excluded = DocSet.range(first, end, size)
                .filter(document -> !window.contains(segment.time(document)) || deleted.contains(document));
        return new Slice(live, segment, analyzer, first, end, excluded);
    }

    public Segment segment() {
        return segment;
    }

    public LiveSegment live() {
        return live;
    }

    /** The number of its documents. */
    public int size() {
        return end - first - excluded.size();
    }

    /** The length of the range of document numbers that holds its documents. */
    public int span() {
        return end - first;
    }

    /** Whether it has every document of its segment, so that precomputed counts hold as they are. */
    public boolean isWhole() {
        return size() == segment.documents();
    }

    public DocSet documents() {
        if (documents == null) {
            documents = DocSet.range(first, end, segment.documents()).minus(excluded);
        }
        return documents;
    }

    /** Its documents that hold a term. */
    public DocSet postings(int term) {
        return excluded.isEmpty()
                ? DocSet.deferred(frequency(term), segment.documents(), () -> inRange(term))
                : DocSet.of(inRange(term), segment.documents()).minus(excluded);
    }

    /** The size of {@link #postings}. */
    public int frequency(int term) {
        int inRange = span() == segment.documents() ? segment.frequency(term) : segment.frequency(term, first, end);
        return excluded.isEmpty() || inRange == 0 ? inRange : inRange - count(term, excluded);
    }

    /** The {@link #frequency} of each of some terms. */
    public int[] frequencies(int[] terms) {
        return Arrays.stream(terms).map(this::frequency).toArray();
    }

    /** How many of some documents hold a term. They must lie in the slice's range, as all that it returns do. */
    public int count(int term, DocSet among) {
        if (!(segment instanceof SealedSegment sealed)) {
            return among.count(inRange(term));
        }
        if (among.size() == span()) {
            return segment.frequency(term, first, end);
        }
        MappedBits bitset = sealed.filters().bitset(term);
        if (bitset != null) {
            int firstWord = first / Long.SIZE;
            int endWord = DocSet.words(end);
            return endWord - firstWord < WORDS_PER_PROBE * among.size()
                    ? bitset.countCommon(among.bits(), firstWord, endWord)
                    : bitset.count(among.list());
        }
        if (prefersSkipping(term, among)) {
            return holders(sealed, term, among).size();
        }
        return among.hasBits() ? sealed.cursor(term, first).countBelow(end, among.bits()) : among.count(inRange(term));
    }

    /** Those of some of its documents that hold a term. */
    public DocSet intersect(int term, DocSet among) {
        if (segment instanceof SealedSegment sealed && among.size() < span()) {
            MappedBits bitset = sealed.filters().bitset(term);
            if (bitset != null) {
                return bitset.intersect(among);
            }
            if (prefersSkipping(term, among)) {
                return holders(sealed, term, among);
            }
        }
        return among.intersect(inRange(term));
    }

    /** Its documents that match a query. */
    public DocSet match(Query query, Deadline deadline) {
        return new QueryEvaluator(this, analyzer, deadline).match(query, null);
    }

    /** Reads one of its documents from the store. */
    public Document document(int document) {
        return live.document(document);
    }

    LongStream times() {
        DocList all = documents().list();
        return Arrays.stream(all.values(), all.from(), all.to()).mapToLong(segment::time);
    }

    /** A term's postings in the slice's range, excluded documents and all. */
    DocList inRange(int term) {
        return segment.postings(term, first, end);
    }

    DocSet excluded() {
        return excluded;
    }

    private boolean prefersSkipping(int term, DocSet among) {
        return (long) among.size() * POSTINGS_PER_SKIP * segment.documents() < (long) segment.frequency(term) * span();
    }

    private DocSet holders(SealedSegment sealed, int term, DocSet few) {
        PostingsCursor cursor = sealed.cursor(term, first);
        return few.filter(document -> cursor.advance(document) == document);
    }
}
