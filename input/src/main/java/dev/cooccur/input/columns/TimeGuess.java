package dev.cooccur.input.columns;

import dev.cooccur.index.Times;
import dev.cooccur.input.options.DateOrder;
import dev.cooccur.input.time.PartialDate;
import dev.cooccur.input.time.WrittenTime;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds when each row was created, if no option says: by a usual name, else among the columns that hold times, else by
 * a year.
 */
final class TimeGuess {
    /** A column that is earlier than another by more than this dates something else, such as a birth. */
    private static final long RELATED_MILLIS = Duration.ofDays(5 * 365).toMillis();

    private static final int COMPARED_ROWS = 50;

    /** From so many objects on, a column of dates in our own JSON form is the time whatever it is called. */
    private static final int OBJECTS_TO_JUDGE = 20;

    /** A year with two more numbers, or with a day and a word. */
    private static final Pattern LIKE_A_DATE = Pattern.compile(".{0,12}\\b("
            + "(19|20)\\d\\d([-/.])\\d\\d?\\3\\d"
            + "|\\d\\d?([-/.])\\d\\d?\\4(19|20)\\d\\d\\b"
            + "|\\d\\d?\\.? \\p{L}{3,}\\.? (19|20)\\d\\d\\b).{0,30}");

    /** What is left of a spreadsheet's dates from 2009 to 2031 once they lose their format. */
    private static final Pattern DAY_NUMBER = Pattern.compile("4[0-7]\\d{3}([.,]\\d+)?");

    private final Sample sample;
    private final List<ColumnSample> text;
    private final boolean own;
    private final List<ColumnSample> usual;

    TimeGuess(Sample sample, List<ColumnSample> text, boolean own) {
        this.sample = sample;
        this.text = text;
        this.own = own;
        // The key "created" may hold an object, such as MongoDB's {"$date": ...}.
        usual = sample.ranked(column -> ColumnNames.timeRank(
                sample.isTable() ? column.name() : column.localName().replaceFirst("\\..*", "")));
    }

    /**
     * The columns whose values, with spaces between, spell the time. There may be none.
     *
     * @param strict whether dates that cannot be read are a reason to ask
     * @param unclear called with the columns among which nothing decides; it throws
     */
    List<ColumnSample> best(boolean strict, Consumer<List<ColumnSample>> unclear) {
        List<ColumnSample> byName = usual.isEmpty() ? List.of() : bestUsual();
        if (!byName.isEmpty() && (!sample.showsValues() || own || isComplete(byName.get(0)))) {
            return byName;
        }
        List<ColumnSample> likely = likeliest();
        List<ColumnSample> year = year();
        if (!year.isEmpty() && likely.stream().noneMatch(column -> isComplete(column) && isOwnEvent(column))) {
            return year;
        }
        if (!byName.isEmpty()
                && (likely.size() != 1 || !isComplete(likely.get(0)) || isFullOfPartialDates(byName.get(0)))) {
            return byName;
        }
        if (likely.size() == 1 && (isOwnEvent(likely.get(0)) || !sample.showsValues())) {
            return completed(likely.get(0));
        }
        List<ColumnSample> suspects = likely.isEmpty() && strict ? unreadDates() : likely;
        if (!suspects.isEmpty() && !own) {
            unclear.accept(suspects);
        }
        return List.of();
    }

    /** The keys to try, in order, for an object whose best one is null. */
    List<ColumnSample> spares() {
        if (sample.isTable() || usual.isEmpty()) {
            return List.of();
        }
        List<ColumnSample> others =
                sample.where(column -> !usual.contains(column) && !text.contains(column) && isSafeGuess(column));
        return Stream.concat(usual.stream().skip(1), others.stream().filter(column -> others.size() == 1))
                .toList();
    }

    /** Whether the column holds years or months, alone or among dates. A time of day such as 2015 is no year. */
    static boolean holdsPartialDates(ColumnSample column) {
        return !ColumnNames.key(column.localName()).equals("time")
                && column.share(value -> PartialDate.parse(value) != null) > 0
                && column.share(value -> PartialDate.parse(value) != null || WrittenTime.isTime(value)) >= 0.8;
    }

    private List<ColumnSample> unreadDates() {
        return sample.where(column -> sample.showsValues()
                && !text.contains(column)
                && isOwnEvent(column)
                && column.filled() > 0.5
                && !ColumnNames.isVersion(column.name())
                && (column.mostly(LIKE_A_DATE.asMatchPredicate())
                        || (column.distinct() > 1 && column.share(DAY_NUMBER.asMatchPredicate()) == 1)));
    }

    /** The candidates that remain once names, gaps and the order of their values have had their say. */
    private List<ColumnSample> likeliest() {
        List<ColumnSample> likely =
                sample.where(column -> !text.contains(column) && (own ? isSafeGuess(column) : looksLikeTime(column)));
        likely = prefer(likely, ColumnSample::holdsTimes);
        likely = prefer(likely, TimeGuess::isOwnEvent);
        likely = prefer(likely, column -> column.filled() > 0.5);
        likely = prefer(likely, column -> ColumnNames.datesBeginning(column.localName()));
        likely = prefer(likely, column -> !ColumnNames.datesLaterEvent(column.localName()));
        // The same time in every row is that of the export.
        likely = prefer(likely, column -> column.distinct() > 1);
        double fullest = likely.stream().mapToDouble(ColumnSample::filled).max().orElse(0);
        List<ColumnSample> full = prefer(likely, column -> column.filled() >= fullest - 0.05);
        List<ColumnSample> earliest = full.size() < 2 || sample.rows() < 2
                ? List.of()
                : full.stream()
                        .filter(a -> full.stream().allMatch(b -> a.equals(b) || precedes(a, b)))
                        .limit(1)
                        .toList();
        return earliest.isEmpty() ? full : earliest;
    }

    private static List<ColumnSample> prefer(List<ColumnSample> columns, Predicate<ColumnSample> test) {
        List<ColumnSample> better =
                columns.size() < 2 ? columns : columns.stream().filter(test).toList();
        return better.isEmpty() ? columns : better;
    }

    /** Whether, under some order of day and month, nearly every row has {@code a} shortly before {@code b}. */
    private static boolean precedes(ColumnSample a, ColumnSample b) {
        List<Integer> rows = IntStream.range(0, a.cells().size())
                .filter(row ->
                        !a.cells().get(row).isEmpty() && !b.cells().get(row).isEmpty())
                .limit(COMPARED_ROWS)
                .boxed()
                .toList();
        for (DateOrder order : List.of(DateOrder.DMY, DateOrder.MDY)) {
            long before = rows.stream()
                    .filter(row -> isShortlyBefore(a.cells().get(row), b.cells().get(row), order))
                    .count();
            if (before > 0 && before * 10 >= rows.size() * 9L) {
                return true;
            }
        }
        return false;
    }

    private static boolean isShortlyBefore(String a, String b, DateOrder order) {
        try {
            long gap = WrittenTime.parse(b, ZoneOffset.UTC, order) - WrittenTime.parse(a, ZoneOffset.UTC, order);
            return gap >= 0 && gap < RELATED_MILLIS;
        } catch (DateTimeException e) {
            return false;
        }
    }

    /** A column of years, with those of the month and the day if the table has both. */
    private List<ColumnSample> year() {
        List<ColumnSample> years = sample.where(column -> sample.showsValues()
                && (!own || sample.rows() >= OBJECTS_TO_JUDGE)
                && ColumnNames.isYear(column.localName())
                && holdsPartialDates(column));
        if (years.isEmpty()) {
            return List.of();
        }
        List<ColumnSample> parts = Stream.of(years.subList(0, 1), sample.find("month"), sample.find("day"))
                .flatMap(List::stream)
                .toList();
        return parts.size() == 3
                        && parts.stream().allMatch(part -> part.filled() == 1)
                        && parts.get(2).mostly(Times::isNumber)
                ? parts
                : years.subList(0, 1);
    }

    /** Beside "Date", a column "Time" holds the time of day, or else something like a duration. */
    private List<ColumnSample> bestUsual() {
        ColumnSample first = usual.get(0);
        boolean clock = first.mostly(WrittenTime::isClock);
        if (!clock && (!sample.showsValues() || own)) {
            return completed(first);
        }
        ColumnSample best = Stream.concat(
                        usual.stream(), sample.where(column -> clock && looksLikeTime(column)).stream())
                .filter(ColumnSample::holdsTimes)
                .findFirst()
                .orElse(first);
        return clock && !best.equals(first) && lacksClock(best) ? List.of(best, first) : completed(best);
    }

    /** The date's twin in UTC or epoch form if it has one, or the date with its time of day. */
    private List<ColumnSample> completed(ColumnSample date) {
        String key = ColumnNames.key(date.localName());
        List<ColumnSample> exact = sample.where(column -> sample.showsValues()
                && ColumnNames.key(column.localName()).matches(Pattern.quote(key) + "(utc|gmt|epoch|unix(time)?)")
                && isComplete(column));
        if (!exact.isEmpty()) {
            return exact.subList(0, 1);
        }
        // "Order Time" completes "Order Date", but "Handling Time" does not. In other languages, the next column does.
        int next = sample.columns().indexOf(date) + 1;
        List<ColumnSample> clocks = sample.where(column -> !column.equals(date)
                && (ColumnNames.key(column.localName()).equals(key.replace("date", "time"))
                        || (sample.isTable()
                                && !key.contains("date")
                                && sample.columns().indexOf(column) == next
                                && ColumnNames.words(column.name()).size() == 1))
                && column.mostly(WrittenTime::isClock));
        return !clocks.isEmpty() && lacksClock(date) ? List.of(date, clocks.get(0)) : List.of(date);
    }

    private static boolean lacksClock(ColumnSample column) {
        return !column.mostly(value -> value.contains(":") || (Times.isNumber(value) && value.length() > 8));
    }

    private static boolean isComplete(ColumnSample column) {
        return column.filled() > 0.5 && column.holdsTimes();
    }

    private static boolean isFullOfPartialDates(ColumnSample column) {
        return column.filled() > 0.5 && holdsPartialDates(column);
    }

    private static boolean isOwnEvent(ColumnSample column) {
        return !ColumnNames.datesSomethingElse(column.localName());
    }

    /** For a document that is complete without a time, which a wrong guess would get rejected or misdated. */
    private boolean isSafeGuess(ColumnSample column) {
        return looksLikeTime(column) && column.holdsTimes() && isOwnEvent(column);
    }

    private boolean looksLikeTime(ColumnSample column) {
        String name = column.localName();
        if (sample.isNested(column) || ColumnNames.isVersion(name)) {
            return false;
        }
        if (ColumnNames.mentionsDate(name)) {
            return !sample.showsValues()
                    || sample.rows() == 0
                    || column.mostly(
                            value -> value.chars().filter(Character::isDigit).count() > 2);
        }
        // A long number is as likely to be a telephone's as a time, unless the column's name says otherwise.
        boolean numbersCount = ColumnNames.hintsAtTime(name);
        boolean byValues = sample.showsValues() && (!own || sample.rows() >= OBJECTS_TO_JUDGE);
        return (byValues || numbersCount)
                && column.holdsTimes()
                && (numbersCount || column.mostly(value -> !Times.isNumber(value) || value.length() == 8));
    }
}
