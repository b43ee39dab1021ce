package dev.cooccur.benchmarks.system;

import java.util.Locale;

/** A Markdown table whose first column names the rows. */
final class MarkdownTable {
    private final StringBuilder text = new StringBuilder();

    MarkdownTable(String... headings) {
        row(headings);
        text.append("|---|").append("---:|".repeat(headings.length - 1)).append('\n');
    }

    static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    void row(String... cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
