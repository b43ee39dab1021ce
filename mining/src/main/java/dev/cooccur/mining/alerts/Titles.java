package dev.cooccur.mining.alerts;

/** The titles of alerts that are not about a detected story. */
public final class Titles {
    private static final int LONGEST = 80;

    private Titles() {}

    /** The text on one line, cut at a space if it has more than 80 characters. */
    public static String shortened(String text) {
        String line = text.replaceAll("[\\s\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
        if (line.codePointCount(0, line.length()) <= LONGEST) {
            return line;
        }
        int end = line.offsetByCodePoints(0, LONGEST - 1);
        int space = line.lastIndexOf(' ', end);
        return line.substring(0, space > end / 2 ? space : end) + "…";
    }
}
