package dev.cooccur.index;

/** The document times {@code [from, to)}, in milliseconds since the epoch. Empty unless {@code from < to}. */
public record Window(long from, long to) {
    public static final Window ALL_TIME = new Window(Long.MIN_VALUE, Long.MAX_VALUE);

    public boolean contains(long time) {
        return from <= time && time < to;
    }

    /** Whether any time from {@code first} to {@code last}, both included, is in the window. */
    public boolean overlaps(long first, long last) {
        return from < to && from <= last && first < to;
    }

    /** This window without the times before {@code earliest}. */
    public Window notBefore(long earliest) {
        return from >= earliest ? this : new Window(earliest, to);
    }
}
