package dev.cooccur.benchmarks.system;

import dev.cooccur.benchmarks.engine.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The loads of some systems that took turns, so that a change in the machine's speed meets them all. */
final class LoadRounds {
    private final List<List<Load>> rounds = new ArrayList<>();

    /** A round has one load for each system, always in the same order. */
    LoadRounds(List<Load> first) {
        rounds.add(first);
    }

    void add(List<Load> round) {
        rounds.add(round);
    }

    /** Adds rows with a column for each system. */
    void addRows(MarkdownTable table) {
        row(table, "Documents a second, until queryable", Load::rate, LoadRounds::median);
        row(table, "The slowest and the fastest load", Load::rate, LoadRounds::range);
        row(table, "Processor time for the load, s", Load::cpuSeconds, LoadRounds::median);
    }

    private void row(
            MarkdownTable table, String name, ToDoubleFunction<Load> figure, Function<double[], String> summary) {
        List<String> cells = new ArrayList<>(List.of(name));
        for (int system = 0; system < rounds.get(0).size(); system++) {
            int column = system;
            cells.add(summary.apply(rounds.stream()
                    .mapToDouble(round -> figure.applyAsDouble(round.get(column)))
                    .sorted()
                    .toArray()));
        }
        table.row(cells.toArray(String[]::new));
    }

    private static String median(double[] sorted) {
        return Figures.of((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }

    private static String range(double[] sorted) {
        return Figures.of(sorted[0]) + " to " + Figures.of(sorted[sorted.length - 1]);
    }
}
