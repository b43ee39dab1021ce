package dev.cooccur.input.time;

import dev.cooccur.index.Excerpt;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.options.DateOrder;
import dev.cooccur.input.options.ReadOptions;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Settles the order of day and month for a whole column, from every date in it that rules an order out. In a log or a
 * chat, an order under which the entries would jump back in time is ruled out too.
 */
public final class DateSurvey {
    /** Clocks are reset and travellers change zones, but not by days. */
    private static final long STEP_BACK_MILLIS = Duration.ofDays(2).toMillis();

    private final ReadOptions options;
    private final boolean chronological;
    private final Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
    private final Set<DateOrder> inSequence = EnumSet.allOf(DateOrder.class);
    private Map<DateOrder, Long> previous = Map.of();
    private String evidence = "";
    private @Nullable String undecided;

    public DateSurvey(ReadOptions options, boolean chronological) {
        this.options = options;
        this.chronological = chronological;
    }

    /** Takes the row's time into account, and refuses the input if it contradicts an earlier one. */
    public void add(long line, String written) throws UnreadableInputException {
        if (written.length() > WrittenTime.MAX_CHARACTERS || !WrittenTime.mayNeedOrder(written)) {
            return;
        }
        Map<DateOrder, Long> readings = WrittenTime.readings(written, options.zone());
        if (readings.isEmpty()) {
            return;
        }
        boolean narrowed = possible.retainAll(readings.keySet());
        if (possible.isEmpty()) {
            throw new UnclearOrderException("the dates disagree about the order of day and month: " + evidence
                    + " and " + Excerpt.of(written) + " on line " + line + ". " + choose(written, options)
                    + ", and the rows that do not fit will be rejected");
        }
        if (narrowed) {
            evidence = Excerpt.of(written) + " on line " + line;
        }
        readings.keySet().retainAll(possible);
        if (undecided == null && new HashSet<>(readings.values()).size() > 1) {
            undecided = written;
        }
        readings.forEach((order, time) -> {
            if (time < previous.getOrDefault(order, time) - STEP_BACK_MILLIS) {
                inSequence.remove(order);
            }
        });
        previous = readings;
    }

    public boolean isSettled() {
        return possible.size() == 1;
    }

    /** The one order that fits, or null if no date depends on it. Refuses the input if the order stays unclear. */
    public @Nullable DateOrder conclude() throws UnreadableInputException {
        if (isSettled()) {
            return possible.iterator().next();
        }
        inSequence.retainAll(possible);
        if (chronological && inSequence.size() == 1) {
            return inSequence.iterator().next();
        }
        if (undecided != null) {
            throw new UnclearOrderException(ambiguous(undecided, options));
        }
        return null;
    }

    /** The dates of a column fit no order, or several. */
    public static final class UnclearOrderException extends UnreadableInputException {
        private static final long serialVersionUID = 1L;

        private UnclearOrderException(String message) {
            super(message);
        }

        @Override
        public String option() {
            return "date_order";
        }
    }

    public static String ambiguous(String written, ReadOptions options) {
        return "the date " + Excerpt.of(written) + " can be read in more than one order. " + choose(written, options);
    }

    private static String choose(String written, ReadOptions options) {
        boolean yearFirst = WrittenTime.readings(written, options.zone()).containsKey(DateOrder.YMD);
        return "Choose with " + options.spell("date_order", "dmy") + " or " + options.spell("date_order", "mdy")
                + (yearFirst ? " or " + options.spell("date_order", "ymd") : "");
    }
}
