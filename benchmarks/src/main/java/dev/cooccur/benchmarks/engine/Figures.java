package dev.cooccur.benchmarks.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.Locale;

/** Numbers for tables, to no more digits than a measurement has. */
public final class Figures {
    private Figures() {}

    public static String of(double value) {
        return round(value, 3);
    }

    /** A peer's time, and how many times ours that is. */
    public static String against(double theirs, double ours) {
        return of(theirs) + " (" + round(theirs / ours, 2) + "×)";
    }

    private static String round(double value, int digits) {
        return NumberFormat.getInstance(Locale.ROOT)
                .format(BigDecimal.valueOf(value).round(new MathContext(digits)));
    }
}
