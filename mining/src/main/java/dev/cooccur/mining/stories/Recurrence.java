package dev.cooccur.mining.stories;

import static dev.cooccur.mining.stories.Baseline.DAY;
import static dev.cooccur.mining.stories.Baseline.HOUR;

import dev.cooccur.index.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Raises what a burst is expected to hold if its terms have burst before: by the calendar, or just often. */
final class Recurrence {
    /** A day, a week and two weeks ago, and every day that "the same day of last month" can mean. */
    private static final int[] LAG_DAYS = {1, 7, 14, 27, 28, 29, 30, 31, 32, 33, 34, 35};

    /** How much earlier or later a regular job may run. It covers a change to summer time. */
    private static final long SLACK = 3 * HOUR / 2;

    /** One or two earlier incidents are no habit. */
    private static final int HABIT = 3;

    /** The largest of many windows holds this many documents by chance, and two standard deviations more. */
    private static final double CHANCE = 2;

    private final History history;

    Recurrence(History history) {
        this.history = history;
    }

    /** Expects as much as the same hours held on the most similar of the earlier days. */
    Burst byCalendar(Burst burst) {
        if (burst.postings().size() - burst.count() <= CHANCE) {
            return burst;
        }
        double most = 0;
        for (Window window : earlierWindows(burst)) {
            int count = countBefore(burst.postings(), window.to()) - countBefore(burst.postings(), window.from());
            if (count > most + CHANCE) {
                most = Math.max(most, scaled(burst, count, documentsIn(window.from(), window.to())));
            }
        }
        return burst.expectingAtLeast(most);
    }

    /** The same for the days that a busy stream has pushed out of the history. The index still has them. */
    Burst byIndex(Burst burst, IndexLookup index) {
        List<Window> windows = earlierWindows(burst);
        windows.removeIf(window -> window.from() >= history.time(history.start()));
        if (history.start() == 0 || windows.isEmpty()) {
            return burst;
        }
        long[] counts = index.count(burst.texts(), windows);
        long[] documents = index.count(List.of(), windows);
        double most = 0;
        for (int i = 0; i < counts.length; i++) {
            most = Math.max(most, scaled(burst, counts[i], documents[i]));
        }
        return burst.expectingAtLeast(most);
    }

    /** Expects as much as the third largest of its earlier bursts. */
    Burst byHabit(Burst burst) {
        long shortest = Math.min(SLACK, (history.now() - history.time(history.start())) / 20);
        long length = Math.max(history.now() - burst.since(), shortest);
        Positions postings = burst.postings();
        int earlier = postings.size() - burst.count();
        double[] largest = new double[HABIT];
        int to = 0;
        while (to < earlier) {
            int from = to;
            long start = history.time(postings.get(from));
            while (to < earlier && history.time(postings.get(to)) <= start + length) {
                to++;
            }
            if (to - from > largest[0] + CHANCE) {
                largest[0] = Math.max(largest[0], scaled(burst, to - from, documentsIn(start, start + length + 1)));
                Arrays.sort(largest);
            }
        }
        return burst.expectingAtLeast(largest[0]);
    }

    /** What an earlier window's count predicts for the burst's: the count, less the usual hits of its extra length. */
    private static double scaled(Burst burst, long count, long documents) {
        double extra = burst.share() * Math.max(0, documents - burst.trials());
        return count - extra - 2 * Math.sqrt(extra) - CHANCE;
    }

    private List<Window> earlierWindows(Burst burst) {
        List<Window> windows = new ArrayList<>(LAG_DAYS.length);
        for (int days : LAG_DAYS) {
            Window window = new Window(burst.since() - SLACK - days * DAY, history.now() + SLACK - days * DAY);
            if (window.to() < burst.since()) {
                windows.add(window);
            }
        }
        return windows;
    }

    private long documentsIn(long from, long to) {
        return history.positionAt(to) - history.positionAt(from);
    }

    private int countBefore(Positions postings, long time) {
        int low = 0;
        int high = postings.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (history.time(postings.get(middle)) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
