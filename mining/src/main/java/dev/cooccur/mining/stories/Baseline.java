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
    static final int MIN_COUNT = 7;

    static final long HOUR = Duration.ofHours(1).toMillis();
    static final long DAY = Duration.ofDays(1).toMillis();

    private static final long MIN_WINDOW = (long) (1 * 60_000);
    private static final long MAX_WINDOW = (long) (7 * DAY);
    private static final long MAX_SLOW_WINDOW = 30 * DAY;
    private static final int SLOW_WINDOW_DOCUMENTS = 400;
    private static final double MIN_SHARE = 2e-5;
    private static final double PRIOR = 0.5;
    private static final double MIN_RATIO = 5;
    private static final double MIN_RATE_RATIO = 2;

    private final History history;
    private long minTrials;
    private long earliest;

    Baseline(History history) {
        this.history = history;
    }

    /** Takes in the document that the history has just gained. */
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

    /** The window with the most evidence, if any has this score. */
    @Nullable
    Burst strongest(List<Term> terms, Postings postings, int maxCount, double minScore) {
        Burst best = null;
        double bestScore = minScore;
        for (int k = MIN_COUNT; k <= maxCount && postings.newest(k) >= earliest; k += 1 + k / 6) {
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
        return documents >= 1_000 || (documents >= 50 && until - history.time(history.start()) >= DAY);
    }

    /** A share also rises when the other traffic falls, as on a weekend. The count per hour then stays as it was. */
    private boolean rateRose(int count, int earlier, long since) {
        double past = since - history.time(history.start());
        return count * past >= MIN_RATE_RATIO * earlier * (history.now() - since);
    }
}
