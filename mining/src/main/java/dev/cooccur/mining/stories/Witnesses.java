package dev.cooccur.mining.stories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Judges whether a burst's documents are independent reports, or one text that was copied or filled in. */
final class Witnesses {

    /** A document that overlaps no earlier one by more than this is wholly original. */
    private static final double UNRELATED = 0.2;

    /** A document that overlaps one from days ago by this much is routine. */
    private static final double ROUTINE = 0.44;

    private static final long ROUTINE_AGE = 2 * Baseline.DAY;
    private static final int ROUTINE_SAMPLE = 24;
    private static final int ROUTINE_TERMS = 16;

    private final History history;

    /**
     * What the newest documents of a burst are worth.
     *
     * @param originals each adds from 0, for a near-copy or a routine text, to 1
     * @param routine how many repeat a text from days ago, of those that are long enough to be copies
     */
    record Testimony(int documents, double originals, int routine, Wording wording) {}

    Witnesses(History history) {
        this.history = history;
    }

    Testimony hear(List<HistoryEntry> documents, IndexLookup index) {
        readWordCounts(documents, index);
        List<HistoryEntry> longer = new ArrayList<>();
        double originals = 0;
        int routine = 0;
        for (int i = 0; i < documents.size(); i++) {
            HistoryEntry document = documents.get(i);
            if (isShort(document)) {
                originals++;
                continue;
            }
            longer.add(document);
            long mark = markWords(document);
            if (isRoutine(document, mark)) {
                routine++;
            } else {
                originals += originality(document, mark, documents.subList(0, i));
            }
        }
        Wording wording = 2 * longer.size() > documents.size() ? Wording.of(longer, history) : Wording.FREE;
        return new Testimony(documents.size(), originals, routine, wording);
    }

    /**
     * The share of a burst's newest documents that are too short to be copies, and repeat one of its own from days ago.
     * It is a half until the stream is old enough to tell. The documents must have been {@linkplain #hear heard}.
     */
    double familiarShare(Burst burst) {
        if (history.start() == 0 && history.now() - history.time(0) < ROUTINE_AGE) {
            return 0.5;
        }
        List<HistoryEntry> documents = history.get(burst.sample());
        long familiar = documents.stream()
                .filter(Witnesses::isShort)
                .filter(document -> resemblesAny(document, markWords(document), burst.postings(), daysBefore(document)))
                .count();
        return familiar / (double) documents.size();
    }

    private static boolean isShort(HistoryEntry document) {
        return document.words != HistoryEntry.UNKNOWN && document.words < NearCopies.MIN_WORDS;
    }

    private static void readWordCounts(List<HistoryEntry> documents, IndexLookup index) {
        List<HistoryEntry> unread = documents.stream()
                .filter(document ->
                        document.words == HistoryEntry.UNKNOWN && document.wordTerms < NearCopies.SHORT_TEXT_TERMS)
                .toList();
        int[] words =
                index.wordCounts(unread.stream().map(document -> document.place).toList());
        for (int i = 0; i < words.length; i++) {
            unread.get(i).words = words[i];
        }
    }

    private static double originality(HistoryEntry document, long mark, List<HistoryEntry> earlier) {
        double most = UNRELATED;
        for (HistoryEntry other : earlier) {
            most = Math.max(most, overlap(document, mark, other));
        }
        return Math.max(0, (NearCopies.OVERLAP - most) / (NearCopies.OVERLAP - UNRELATED));
    }

    /** Compares the document with an even sample of the older documents of each of its terms. */
    private boolean isRoutine(HistoryEntry document, long mark) {
        if (document.comparedAt == HistoryEntry.NEVER) {
            document.comparedAt = history.end();
            long before = daysBefore(document);
            document.routine = Arrays.stream(document.terms)
                    .filter(term ->
                            term.kind == TermKind.WORD && term.postings().countBefore(before) > 0)
                    .sorted(Comparator.comparingInt(Term::frequency).thenComparing(term -> term.text))
                    .limit(ROUTINE_TERMS)
                    .anyMatch(term -> resemblesAny(document, mark, term.postings(), before));
        }
        return document.routine;
    }

    private long daysBefore(HistoryEntry document) {
        return history.positionAt(document.place.time() - ROUTINE_AGE);
    }

    private boolean resemblesAny(HistoryEntry document, long mark, Positions postings, long before) {
        int older = postings.countBefore(before);
        int sampled = Math.min(older, ROUTINE_SAMPLE);
        for (int i = 0; i < sampled; i++) {
            if (overlap(document, mark, history.get(postings.get((int) ((long) i * older / sampled)))) >= ROUTINE) {
                return true;
            }
        }
        return false;
    }

    private long markWords(HistoryEntry document) {
        long mark = history.newMark();
        for (Term term : document.terms) {
            term.mark = term.kind == TermKind.WORD ? mark : 0;
        }
        return mark;
    }

    /** The Jaccard index of the words of a marked document and of another. */
    private static double overlap(HistoryEntry marked, long mark, HistoryEntry other) {
        int shared = 0;
        for (Term term : other.terms) {
            shared += term.mark == mark ? 1 : 0;
        }
        return shared / (double) Math.max(1, marked.wordTerms + other.wordTerms - shared);
    }
}
