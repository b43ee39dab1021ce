package dev.cooccur.input.text;

import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.Preset;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.PresetRows;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.table.CsvFormat;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A log: each entry starts with its time, and may go on for more lines, as a stack trace does. */
public final class LogFormat implements Format {
    private static final List<String> NAMES = List.of("time", "level", "status", "message");
    private static final Preset PRESET =
            Preset.named("").text("message").time("time").fields("level, status");
    private static final int SAMPLE_LINES = 200;

    /** The status in Apache's and nginx's access logs. */
    private static final Pattern HTTP_STATUS = Pattern.compile(" HTTP/[\\d.]+\" (\\d{3}) ");

    @Override
    public List<String> names() {
        return List.of("log");
    }

    @Override
    public List<String> extensions() {
        return names();
    }

    @Override
    public boolean recognises(Input input) throws IOException {
        if (input.isHinted("csv") || input.options().impliesTable(NAMES)) {
            return false;
        }
        List<String> lines = input.firstLines(SAMPLE_LINES);
        LogLayout layout = LogLayout.detect(lines, today(input));
        if (layout == null) {
            return false;
        }
        List<LogLayout.Start> starts =
                lines.stream().map(layout::parse).filter(Objects::nonNull).toList();
        double share = (double) starts.size()
                / Math.max(
                        1,
                        lines.stream()
                                .filter(line -> !Character.isWhitespace(line.charAt(0)))
                                .count());
        boolean startsAtOnce = layout.parse(lines.get(0)) != null;
        if (input.isHinted(name())) {
            return share >= (layout.leading() ? startsAtOnce ? 0.02 : 0.1 : 0.5);
        }
        boolean table = starts.stream().filter(LogLayout.Start::isCell).count() * 2 > starts.size();
        if ((!startsAtOnce && (input.isHinted(WholeFileFormat.NAME) || CsvFormat.hasKnownHeader(input)))
                || (table && new CsvFormat().recognises(input))) {
            return false;
        }
        return layout.leading()
                ? share >= (startsAtOnce ? 0.2 : 0.5)
                : share >= 0.8 && starts.size() > 1 && layout.stamp() != LogStamp.EPOCH;
    }

    @Override
    public RowReader open(Input input) throws IOException {
        List<String> lines = input.firstLines(SAMPLE_LINES);
        LogLayout layout = LogLayout.detect(lines, today(input));
        if (layout == null) {
            throw new UnreadableInputException(
                            "none of the first lines has a time in a known layout. To load a document for each line, say "
                                    + input.options().spell("format", "text"))
                    .settledBy("format");
        }
        String firstTime = lines.stream()
                .map(layout::parse)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow()
                .time();
        return new LogRows(new LineGrouper<>(input, layout::parse), layout, firstTime);
    }

    /** The day after the file's last change, in case it was written in a zone that is ahead. */
    private static LocalDate today(Input input) {
        long latest = Math.min(input.origin().modified().orElse(Long.MAX_VALUE), System.currentTimeMillis());
        // Build tools and some archives set every file's time to 1970 or 1980.
        Instant changed = Instant.ofEpochMilli(
                latest < Duration.ofDays(11 * 365).toMillis() ? System.currentTimeMillis() : latest);
        return LocalDate.ofInstant(changed, ZoneOffset.UTC).plusDays(1);
    }

    private static final class LogRows extends PresetRows {
        private final LineGrouper<LogLayout.Start> entries;
        private final LogLayout layout;
        private String time;

        LogRows(LineGrouper<LogLayout.Start> entries, LogLayout layout, String firstTime) {
            super("log", NAMES, PRESET, true);
            this.entries = entries;
            this.layout = layout;
            this.time = firstTime;
        }

        /** Lines that belong to no entry get the time of the nearest one. */
        @Override
        public @Nullable Row next() throws IOException {
            LineGrouper.Lines<LogLayout.Start> entry = entries.next();
            if (entry == null) {
                return null;
            }
            LogLayout.Start start = entry.start();
            time = start == null ? time : start.time();
            LogLevels.Split split = LogLevels.split(
                    (start == null ? entry.first() : start.message()) + Objects.requireNonNullElse(entry.rest(), ""));
            Matcher status = HTTP_STATUS.matcher(entry.first());
            return entry.toRow(NAMES, time, split.level(), status.find() ? status.group(1) : "", split.message());
        }

        @Override
        public List<String> notes() {
            return layout.stamp().lacksYear()
                    ? List.of("the times have no year; each is taken to lie in the twelve months up to "
                            + layout.today().minusDays(1))
                    : List.of();
        }
    }
}
