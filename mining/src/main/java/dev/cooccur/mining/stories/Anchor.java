package dev.cooccur.mining.stories;

import java.util.List;

/**
 * A term or pair that has burst, and whose documents belong to a story for as long as they stay frequent.
 *
 * <p>That is judged by a CUSUM of the log-likelihood ratio between a raised share and the usual share. The anchor is
 * renewed whenever the sum reaches a new height, and expires if that does not happen for a while. Its own documents
 * count towards what is usual, so a change that lasts becomes normal in the end.
 */
final class Anchor {
    /** How many times the usual share the raised one is. */
    private static final double RAISED = 3;

    /** It waits a day for its next document, or this many of its burst's mean gaps if that is longer. */
    private static final double GAPS = 4;

    final List<String> terms;

    /** The share of the stream's documents that held the terms before the burst. */
    final double share;

    /** The story's documents that it matched before any older anchor did. */
    int documents;

    private final long signature;
    private final long linger;
    private double usualHits;
    private double usualTrials;
    private double belowPeak;
    private long position;
    private long expires;

    Anchor(Burst burst, History history) {
        this.terms = burst.texts();
        this.share = burst.share();
        signature = terms.stream().mapToLong(HistoryEntry::bit).reduce(0, (a, b) -> a | b);
        linger = Math.max(Baseline.DAY, (long) (GAPS * (history.now() - burst.since()) / burst.count()));
        usualTrials = history.size();
        usualHits = share * usualTrials;
        position = history.end() - 1;
        expires = history.now() + linger;
    }

    Anchor(Anchor other) {
        terms = other.terms;
        share = other.share;
        documents = other.documents;
        signature = other.signature;
        linger = other.linger;
        usualHits = other.usualHits;
        usualTrials = other.usualTrials;
        belowPeak = other.belowPeak;
        position = other.position;
        expires = other.expires;
    }

    long expires() {
        return expires;
    }

    boolean matches(HistoryEntry document) {
        return (document.signature & signature) == signature && terms.stream().allMatch(document::holds);
    }

    /** Counts a document that it matches, and says whether that renews it. */
    boolean count(long next, long time) {
        long gap = next - position;
        double sum = Math.log(RAISED) - (RAISED - 1) * gap * usualHits / usualTrials - belowPeak;
        position = next;
        usualHits++;
        usualTrials += gap;
        belowPeak = Math.max(0, -sum);
        expires = sum >= 0 ? time + linger : expires;
        return sum >= 0;
    }
}
