package dev.cooccur.mining.stories;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compares the newest documents of a term or pair with its share of the history before them.
 *
 * <p>No window has a fixed length. Each reaches back to the k-th newest document, for a ladder of k, so that the same
 * test sees a minute of a busy stream and a week of a quiet one: a scan statistic.
 */
final class Baseline {
    static final long HOUR = Duration.ofHours(1).toMillis();
    static final long DAY = Duration.ofDays(1).toMillis();

    /** A window holds at least this much traffic, or a request that logs ten lines in a row would be a story. */
    private static final long MIN_WINDOW = 60_000;

    private static final long MAX_WINDOW = 7 * DAY;

    /** In a slow stream a window may be this long, to hold this many documents. */
    private static final long MAX_SLOW_WINDOW = 30 * DAY;

    private static final int SLOW_WINDOW_DOCUMENTS = 400;

    /** No term is taken to be rarer than this, or a long history would make a story of every new name. */
    private static final double MIN_SHARE = 2e-5;

    /** Jeffreys' prior: half a document is added to every count of the past. */
    private static final double PRIOR = 0.5;

    /** A burst has this many times its usual share, and this many times its usual count per hour. */
    private static final double MIN_RATIO = 5;

    private static final double MIN_RATE_RATIO = 2;

    /** A baseline needs this many documents, or the fewer if they span a day. */
    private static final int WARM_DOCUMENTS = 1_000;

    private static final int WARM_DOCUMENTS_IN_A_DAY = 50;

    private final History history;
    private final int minCount;
    private long minTrials;
    private long earliest;

    Baseline(History history, int minCount) {
        this.history = history;
        this.minCount = minCount;
    }

    /** The fewest documents that make a burst. */
    int minCount() {
        return minCount;
    }

    /** Takes in the documents that the history has just gained. */
    void advance() {
        long recent = history.end() - history.positionAt(history.now() - MIN_WINDOW);
        minTrials = Math.min(recent, history.size() / 8);
        earliest = history.positionAt(history.now() - MAX_WINDOW);
        if (history.end() - earliest < SLOW_WINDOW_DOCUMENTS) {
            earliest = Math.max(
                    history.end() - SLOW_WINDOW_DOCUMENTS, history.positionAt(history.now() - MAX_SLOW_WINDOW));
        }
        earliest = Math.max(earliest, history.end() - history.size() / 3);
    }

    /** Of the windows with no more than {@code maxCount} hits, the one with the most evidence, if any has this score. */
    @Nullable
    Burst strongest(List<Term> terms, Positions postings, int maxCount, double minScore) {
        Burst best = null;
        double bestScore = minScore;
        for (int k = minCount; k <= maxCount && postings.newest(k) >= earliest; k += 1 + k / 6) {
            if (k < MIN_RATIO * (history.end() - postings.newest(k)) * share(postings.size() - k, postings.newest(k))) {
                continue;
            }
            // Documents of one time have no order, so a window takes all of them or none.
            long start = history.firstOfSameTime(postings.newest(k));
            int earlier = start == postings.newest(k) ? postings.size() - k : postings.countBefore(start);
            int count = postings.size() - earlier;
            long span = history.end() - start;
            // The window opens at a hit, so it is short by one mean gap.
            long trials = Math.max(minTrials, span + span / (count - 1));
            double expected = trials * share(earlier, start);
            double score = count < MIN_RATIO * expected ? 0 : Surprise.of(count, trials, expected);
            if (score >= bestScore && count <= maxCount && start >= earliest) {
                long since = timeBefore(start);
                if (isWarm(start - history.start(), since) && rateRose(count, earlier, since)) {
                    bestScore = score;
                    best = new Burst(terms, postings, count, start, trials, since, share(earlier, start), expected);
                }
            }
        }
        return best;
    }

    /** The score of one of a pair's terms in the pair's window. */
    double scoreAlone(Burst pair, int index) {
        Term term = pair.terms().get(index);
        int count = pair.countOf(term);
        return Surprise.of(count, pair.trials(), pair.trials() * share(term.frequency() - count, pair.start()));
    }

    /** The most that these many documents since a position could score, were the terms new. */
    double ceiling(int count, long first) {
        long trials = Math.max(minTrials, history.end() - first);
        return Surprise.of(count, trials, trials * Math.max(MIN_SHARE, PRIOR / history.size()));
    }

    private double share(int hits, long before) {
        return Math.max(MIN_SHARE, (hits + PRIOR) / (before - history.start()));
    }

    /** The position at which the longest window starts. */
    long earliest() {
        return earliest;
    }

    /** Documents that are dated by the day say little of when they came: the window starts at the time before. */
    private long timeBefore(long start) {
        return Math.max(history.time(start - 1), history.time(start) - DAY) + 1;
    }

    private boolean isWarm(long documents, long until) {
        return documents >= WARM_DOCUMENTS
                || (documents >= WARM_DOCUMENTS_IN_A_DAY && until - history.time(history.start()) >= DAY);
    }

    /** A share also rises when the other traffic falls, as on a weekend. The count per hour then stays as it was. */
    private boolean rateRose(int count, int earlier, long since) {
        double past = since - history.time(history.start());
        return count * past >= MIN_RATE_RATIO * earlier * (history.now() - since);
    }
}
