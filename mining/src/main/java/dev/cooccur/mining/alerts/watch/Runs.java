package dev.cooccur.mining.alerts.watch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** A set of numbers, kept as runs of consecutive ones. */
final class Runs {
    private final NavigableMap<Long, Long> lastByFirst = new TreeMap<>();

    interface Visitor {
        void visit(long first, long last);
    }

    boolean isEmpty() {
        return lastByFirst.isEmpty();
    }

    /** Adds the numbers from {@code first} to {@code last}, both included. */
    void add(long first, long last) {
        Map.Entry<Long, Long> before = lastByFirst.floorEntry(first);
        long start = before != null && before.getValue() >= first - 1 ? before.getKey() : first;
        Map<Long, Long> joined = lastByFirst.subMap(start, true, last + 1, true);
        long end = joined.values().stream().reduce(last, Math::max);
        joined.clear();
        lastByFirst.put(start, end);
    }

    boolean contains(long number) {
        Map.Entry<Long, Long> run = lastByFirst.floorEntry(number);
        return run != null && run.getValue() >= number;
    }

    /** Removes those of the numbers from {@code first} to {@code last} that are in the set. */
    void remove(long first, long last) {
        Map.Entry<Long, Long> atFirst = lastByFirst.lowerEntry(first);
        Map.Entry<Long, Long> atLast = lastByFirst.floorEntry(last);
        lastByFirst.subMap(first, true, last, true).clear();
        if (atFirst != null && atFirst.getValue() >= first) {
            lastByFirst.put(atFirst.getKey(), first - 1);
        }
        if (atLast != null && atLast.getValue() > last) {
            lastByFirst.put(last + 1, atLast.getValue());
        }
    }

    /** The lowest number. The set must not be empty. */
    long first() {
        return lastByFirst.firstKey();
    }

    long last() {
        return lastByFirst.lastEntry().getValue();
    }

    /** The highest number that can be reached from the lowest by steps of at most {@code gap}. */
    long endOfCluster(long gap) {
        long end = first();
        for (Map.Entry<Long, Long> run : lastByFirst.entrySet()) {
            if (run.getKey() - end > gap) {
                break;
            }
            end = run.getValue();
        }
        return end;
    }

    /** The first number from this one on or, if there is none, the lowest. The set must not be empty. */
    long nextAround(long number) {
        return contains(number)
                ? number
                : Objects.requireNonNullElse(lastByFirst.ceilingKey(number), lastByFirst.firstKey());
    }

    /** Moves the numbers up to and including {@code limit} to another set. */
    void moveUpTo(long limit, Runs target) {
        while (!isEmpty() && lastByFirst.firstKey() <= limit) {
            Map.Entry<Long, Long> run = lastByFirst.pollFirstEntry();
            target.add(run.getKey(), Math.min(run.getValue(), limit));
            if (run.getValue() > limit) {
                lastByFirst.put(limit + 1, run.getValue());
            }
        }
    }

    void forEach(Visitor visitor) {
        lastByFirst.forEach(visitor::visit);
    }

    /** Visits runs that were written out as first, last, first, last and so on. */
    static void forEach(List<Long> bounds, Visitor visitor) {
        for (int i = 0; i + 1 < bounds.size(); i += 2) {
            visitor.visit(bounds.get(i), bounds.get(i + 1));
        }
    }

    /** The bounds of the runs, each multiplied by {@code unit}. */
    List<Long> bounds(long unit) {
        List<Long> bounds = new ArrayList<>();
        forEach((first, last) -> Collections.addAll(bounds, first * unit, last * unit));
        return bounds;
    }
}
