package dev.cooccur.benchmarks.papers;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** An experiment's times, as Markdown. */
final class TimesTable {
    private static final MathContext DIGITS = new MathContext(3);

    private final Set<String> columns = new LinkedHashSet<>();
    private final Map<String, Map<String, String>> rows = new LinkedHashMap<>();

    void put(String method, String column, double microseconds, String note) {
        NumberFormat format = NumberFormat.getInstance(Locale.ROOT);
        String time = format.format(BigDecimal.valueOf(microseconds).round(DIGITS));
        columns.add(column);
        rows.computeIfAbsent(method, unused -> new LinkedHashMap<>())
                .put(column, note.isEmpty() ? time : time + " (" + note + ")");
    }

    String toMarkdown() {
        StringBuilder text = new StringBuilder("| Method | " + String.join(" | ", columns) + " |\n");
        text.append("|---|").append("---:|".repeat(columns.size())).append('\n');
        rows.forEach((method, cells) -> {
            text.append("| `").append(method).append("` |");
            columns.forEach(column ->
                    text.append(' ').append(cells.getOrDefault(column, "")).append(" |"));
            text.append('\n');
        });
        return text.toString();
    }
}
