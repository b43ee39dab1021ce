package dev.cooccur.benchmarks.system;

import com.google.errorprone.annotations.FormatMethod;
import dev.cooccur.benchmarks.engine.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Two systems' latencies as pairs of dots on a logarithmic axis, in SVG. */
final class Chart {
    private static final int WIDTH = 680;
    private static final int LEFT = 170;
    private static final int RIGHT = 620;
    private static final int TOP = 56;
    private static final int ROW = 24;
    private static final String OURS = "#0b6bcb";
    private static final String THEIRS = "#c2570c";

    private final String title;
    private final List<Row> rows = new ArrayList<>();

    private record Row(String label, double ours, double theirs) {}

    Chart(String title) {
        this.title = title;
    }

    void add(String label, double ourMillis, double theirMillis) {
        rows.add(new Row(label, ourMillis, theirMillis));
    }

    String toSvg() {
        var powers = rows.stream()
                .flatMap(row -> Stream.of(row.ours(), row.theirs()))
                .mapToDouble(Math::log10)
                .summaryStatistics();
        int low = (int) Math.floor(powers.getMin());
        int high = (int) Math.floor(powers.getMax()) + 1;
        ToDoubleFunction<Double> x = millis -> LEFT + (Math.log10(millis) - low) / (high - low) * (RIGHT - LEFT);
        int bottom = TOP + rows.size() * ROW;
        StringBuilder svg = new StringBuilder();
        line(
                svg,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='13'>",
                WIDTH,
                bottom + 28);
        line(svg, "<title>%s</title><rect width='100%%' height='100%%' fill='white'/>", escape(title));
        line(svg, "<text x='12' y='24' font-weight='bold'>%s</text>", escape(title));
        line(
                svg,
                "<text x='440' y='24' fill='%s'>● Cooccur</text><text x='530' y='24' fill='%s'>■ OpenSearch</text>",
                OURS,
                THEIRS);
        for (int power = low; power <= high; power++) {
            double millis = Math.pow(10, power);
            line(
                    svg,
                    "<path d='M%.0f %dV%d' stroke='#ddd'/>",
                    x.applyAsDouble(millis),
                    TOP - ROW / 2,
                    bottom - ROW / 2);
            line(
                    svg,
                    "<text x='%.0f' y='%d' text-anchor='middle'>%s ms</text>",
                    x.applyAsDouble(millis),
                    bottom + 8,
                    Figures.of(millis));
        }
        int y = TOP;
        for (Row row : rows) {
            double ours = x.applyAsDouble(row.ours());
            double theirs = x.applyAsDouble(row.theirs());
            line(svg, "<text x='12' y='%d'>%s</text>", y + 4, escape(row.label()));
            line(svg, "<path d='M%.0f %dH%.0f' stroke='#999'/>", ours, y, theirs);
            line(svg, "<circle cx='%.0f' cy='%d' r='5' fill='%s'/>", ours, y, OURS);
            line(svg, "<path d='M%.0f %dh10v10h-10z' fill='%s'/>", theirs - 5, y - 5, THEIRS);
            line(
                    svg,
                    "<text x='%.0f' y='%d'>%.1f×</text>",
                    Math.max(ours, theirs) + 10,
                    y + 4,
                    row.theirs() / row.ours());
            y += ROW;
        }
        return svg.append("</svg>\n").toString();
    }

    @FormatMethod
    private static void line(StringBuilder svg, String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }
}
