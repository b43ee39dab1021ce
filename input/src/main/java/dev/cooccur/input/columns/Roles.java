package dev.cooccur.input.columns;

import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.time.Zones;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part that each column of a sample plays. Unlike {@link Columns}, it does not depend on the columns' positions, so
 * the objects of one input can share it whatever keys each has.
 *
 * @param spareTimes the columns to try where the time is empty
 * @param unasked the columns of terms and fields that no option named
 */
record Roles(
        Sample sample,
        Preset preset,
        boolean own,
        List<ColumnSample> text,
        List<ColumnSample> time,
        List<ColumnSample> spareTimes,
        @Nullable ColumnSample id,
        Columns.Trust trust,
        List<ColumnSample> terms,
        Map<ColumnSample, String> fields,
        Set<ColumnSample> unasked,
        List<String> missing) {
    /** Some HTML among plain values is usual: a one-line comment has no tags. */
    private static final double HTML_SHARE = 0.3;

    Columns toColumns(ReadOptions options) {
        Map<ColumnSample, Integer> numbers = new HashMap<>();
        sample.columns().forEach(column -> numbers.put(column, numbers.size()));
        Function<Collection<ColumnSample>, List<Integer>> numbered = columns -> columns.stream()
                .map(column -> Objects.requireNonNull(numbers.get(column)))
                .toList();
        Map<Integer, String> fieldNames = new LinkedHashMap<>();
        fields.forEach((column, name) -> fieldNames.put(numbers.get(column), name));
        List<ColumnSample> html = text.stream()
                .filter(column -> !own && column.cells().size() > 1 && column.share(Html::isHtml) >= HTML_SHARE)
                .toList();
        boolean partial = !time.isEmpty() && (!preset.time().isEmpty() || TimeGuess.holdsPartialDates(time.get(0)));
        List<Integer> zoneColumns = numbered.apply(sample.where(column -> !time.isEmpty() && holdsZones(column)));
        return new Columns(
                sample.names(),
                numbered.apply(text),
                Set.copyOf(numbered.apply(html)),
                new Columns.Time(
                        numbered.apply(time),
                        numbered.apply(spareTimes),
                        partial,
                        zone(options),
                        zoneColumns.isEmpty() ? -1 : zoneColumns.get(0)),
                id == null ? Columns.Id.NONE : new Columns.Id(sample.columns().indexOf(id), trust),
                own,
                numbered.apply(terms),
                fieldNames,
                Set.copyOf(numbered.apply(unasked)),
                preset,
                missing);
    }

    /** The zone that the header gives for the time, or else the user's. */
    private ZoneId zone(ReadOptions options) {
        return time.stream()
                .flatMap(column -> Stream.of(column.heading().zone(), Zones.ofHeading(column.name())))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(options.zone());
    }

    /** Only the plain name counts: "user_timezone" says where someone lives, not what the times mean. */
    private boolean holdsZones(ColumnSample column) {
        return !own
                && column.cells().size() > 1
                && Set.of("timezone", "tz").contains(ColumnNames.key(column.localName()))
                && column.mostly(value -> Zones.parse(value) != null);
    }
}
