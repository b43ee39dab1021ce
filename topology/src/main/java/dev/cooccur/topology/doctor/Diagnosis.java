package dev.cooccur.topology.doctor;

/**
 * The outcome of one check.
 *
 * @param subject what was checked, such as a topic's name
 * @param detail what was found and, unless all is well, what to change
 */
public record Diagnosis(Level level, String subject, String detail) {
    public enum Level {
        OK,
        /** The index would run, but at a risk; or the check could not be made. */
        WARNING,
        /** The index would not start, or would stall or lose documents. */
        FAILURE
    }

    static Diagnosis ok(String subject, String detail) {
        return new Diagnosis(Level.OK, subject, detail);
    }

    static Diagnosis warning(String subject, String detail) {
        return new Diagnosis(Level.WARNING, subject, detail);
    }

    static Diagnosis failure(String subject, String detail) {
        return new Diagnosis(Level.FAILURE, subject, detail);
    }
}
