package dev.cooccur.input.columns;

import dev.cooccur.index.Times;
import dev.cooccur.input.time.WrittenTime;
import java.util.List;
import java.util.stream.Stream;

/** Finds the time when no option names it: by its usual names, else by names and values that suggest one. */
final class TimeGuess {
    private final Sample sample;
    private final List<Integer> text;
    private final boolean table;
    private final boolean own;
    private final List<Integer> usual;

    TimeGuess(Sample sample, List<Integer> text, boolean table, boolean own) {
        this.sample = sample;
        this.text = text;
        this.table = table;
        this.own = own;
        // The key "created" may hold an object, such as MongoDB's {"$date": ...}.
        usual = sample.ranked(name -> ColumnNames.timeRank(table ? name : name.replaceFirst("\\..*", "")));
    }

    /** None, one, or a date and a time of day. */
    List<Integer> best() {
        if (!usual.isEmpty()) {
            return bestUsual();
        }
        List<Integer> likely = likely();
        return likely.size() == 1 ? withClock(likely.get(0)) : List.of();
    }

    /** The columns that are equally likely, if nothing decides between them. */
    List<Integer> rivals() {
        List<Integer> likely = usual.isEmpty() ? likely() : List.of();
        return likely.size() > 1 ? likely : List.of();
    }

    /** The keys to try, in order, for an object whose best one is null. */
    List<Integer> spares() {
        if (table || usual.isEmpty()) {
            return List.of();
        }
        List<Integer> others = sample.where(i -> !usual.contains(i) && !text.contains(i) && isSafeGuess(i));
        return Stream.concat(usual.stream().skip(1), others.stream().filter(i -> others.size() == 1))
                .toList();
    }

    private List<Integer> likely() {
        return sample.where(i -> !text.contains(i) && (own ? isSafeGuess(i) : looksLikeTime(i)));
    }

    /** Beside "Date", a column "Time" holds the time of day, or else something like a duration. */
    private List<Integer> bestUsual() {
        int first = usual.get(0);
        boolean clock = sample.mostly(first, WrittenTime::isClock);
        if (!clock && !table) {
            return withClock(first);
        }
        int best = Stream.concat(usual.stream(), sample.where(i -> clock && looksLikeTime(i)).stream())
                .filter(i -> sample.mostly(i, WrittenTime::isTime))
                .findFirst()
                .orElse(first);
        return clock && best != first && lacksClock(best) ? List.of(best, first) : withClock(best);
    }

    /** "Order Time" completes "Order Date", but "Handling Time" does not. */
    private List<Integer> withClock(int date) {
        String twin = ColumnNames.key(sample.names().get(date)).replace("date", "time");
        List<Integer> clocks = sample.where(i -> i != date
                && ColumnNames.key(sample.names().get(i)).equals(twin)
                && sample.mostly(i, WrittenTime::isClock));
        return !clocks.isEmpty() && lacksClock(date) ? List.of(date, clocks.get(0)) : List.of(date);
    }

    private boolean lacksClock(int column) {
        return !sample.mostly(column, value -> value.contains(":") || (Times.isNumber(value) && value.length() > 8));
    }

    /** For a document that is complete without a time, which a wrong guess would get rejected or misdated. */
    private boolean isSafeGuess(int column) {
        return looksLikeTime(column)
                && sample.mostly(column, WrittenTime::isTime)
                && !ColumnNames.datesSomethingElse(sample.names().get(column));
    }

    private boolean looksLikeTime(int column) {
        String name = sample.names().get(column);
        if (!table && name.contains(".")) {
            return false;
        }
        if (ColumnNames.mentionsDate(name)) {
            return !table || sample.rows().isEmpty() || !sample.values(column).isEmpty();
        }
        // A long number is as likely to be a telephone's as a time, unless the column's name says otherwise.
        boolean numbersCount = ColumnNames.hintsAtTime(name);
        return (table || numbersCount)
                && sample.mostly(
                        column,
                        value -> (numbersCount || !Times.isNumber(value) || value.length() == 8)
                                && WrittenTime.isTime(value));
    }
}
