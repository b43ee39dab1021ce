package dev.cooccur.input.time;

import dev.cooccur.index.Excerpt;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.options.DateOrder;
import dev.cooccur.input.options.ReadOptions;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settles the order of day and month for a whole column, from every date in it that rules an order out. */
public final class DateSurvey {
    private final ReadOptions options;
    private final Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
    private String evidence = "";
    private @Nullable String undecided;

    public DateSurvey(ReadOptions options) {
        this.options = options;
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
                    + " and " + Excerpt.of(written) + " on line " + line + ". " + choose(options)
                    + ", and the rows that do not fit will be rejected");
        }
        if (narrowed) {
            evidence = Excerpt.of(written) + " on line " + line;
        }
        readings.keySet().retainAll(possible);
        if (undecided == null && new HashSet<>(readings.values()).size() > 1) {
            undecided = written;
        }
    }

    public boolean isSettled() {
        return possible.size() == 1;
    }

    /** The one order that fits, or null if no date depends on it. Refuses the input if the order stays unclear. */
    @Nullable
    public DateOrder conclude() throws UnreadableInputException {
        if (isSettled()) {
            return possible.iterator().next();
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
    }

    public static String ambiguous(String written, ReadOptions options) {
        return "the date " + Excerpt.of(written) + " can be read in more than one order. " + choose(options);
    }

    private static String choose(ReadOptions options) {
        return "Choose with " + options.spell("date_order", "dmy") + " or " + options.spell("date_order", "mdy");
    }
}
