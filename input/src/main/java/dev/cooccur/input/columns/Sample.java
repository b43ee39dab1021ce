package dev.cooccur.input.columns;

import dev.cooccur.index.Times;
import dev.cooccur.input.time.WrittenTime;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The first rows of a table, or one JSON object, seen column by column. */
public record Sample(List<String> names, List<Row> rows) {
    public static boolean isData(String cell) {
        return Times.isNumber(cell) || WrittenTime.isTime(cell);
    }

    List<Integer> where(IntPredicate test) {
        return IntStream.range(0, names.size()).filter(test).boxed().toList();
    }

    /** The columns whose names have a rank of 0 or more, lowest first. */
    List<Integer> ranked(ToIntFunction<String> rank) {
        return where(i -> rank.applyAsInt(names.get(i)) >= 0).stream()
                .sorted(Comparator.comparingInt(i -> rank.applyAsInt(names.get(i))))
                .toList();
    }

    boolean mostly(int column, Predicate<String> test) {
        List<String> values = values(column);
        return values.stream().filter(test).count() * 2 > values.size();
    }

    /** Those that are not empty. */
    List<String> values(int column) {
        return rows.stream()
                .map(row -> row.first(column))
                .filter(value -> !value.isEmpty())
                .toList();
    }
}
