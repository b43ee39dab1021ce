package dev.cooccur.input.text;

import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.bytes.Utf8Input;
import dev.cooccur.input.columns.Preset;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.PresetRows;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.time.PartialDate;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * References as tagged lines: the plain text of Web of Science, RIS, and PubMed's own format. A line starts with the
 * tag of its value, or continues the value above.
 */
public final class BibliographyFormat implements Format {
    private static final List<String> NAMES = List.of(
            "id", "title", "abstract", "keywords", "date", "source", "type", "language", "author", "index_terms");
    private static final Preset PRESET = Preset.named("")
            .text("title, abstract")
            .time("date")
            .id("id")
            .terms("keywords")
            .fields("source, type, language");
    private static final Pattern DAY_OR_MONTH = Pattern.compile("\\d{4}( [A-Z][a-z]{2}( \\d\\d?)?)?");
    private static final Pattern YEAR = Pattern.compile("\\d{4}");

    private enum Dialect {
        WEB_OF_SCIENCE(
                "Web of Science",
                "PT",
                "PT [A-Z]\\s*",
                "([A-Z][A-Z0-9])(?: (.*))?",
                "UT, TI, AB, DE, PY EY EA, SO, DT, LA, AU, ID"),
        RIS(
                "RIS",
                "TY",
                "TY {1,2}- .*",
                "([A-Z][A-Z0-9]) {1,2}[-–](?: (.*))?",
                "DO, TI T1, AB N2, KW, PY Y1 DA, T2 JF JO JA, TY, LA, AU A1, K1"),
        PUBMED(
                "PubMed",
                "PMID",
                "PMID- \\d+\\s*",
                "([A-Z][A-Z0-9]{1,3}) {0,2}- (.*)",
                "PMID, TI BTI, AB OAB, OT MH, DP, JT, PT, LA, AU, MH");

        final String label;
        final String firstTag;
        final Pattern firstLine;
        final Pattern taggedLine;

        /** For each of the columns, its tags with the best first. */
        final String tags;

        Dialect(String label, String firstTag, String firstLine, String taggedLine, String tags) {
            this.label = label;
            this.firstTag = firstTag;
            this.firstLine = Pattern.compile(firstLine);
            this.taggedLine = Pattern.compile(taggedLine, Pattern.DOTALL);
            this.tags = tags;
        }
    }

    @Override
    public List<String> names() {
        return List.of("bibliography", "ris");
    }

    @Override
    public boolean recognises(Input input) throws IOException {
        return dialectOf(input) != null;
    }

    @Override
    public RowReader open(Input input) throws IOException {
        Dialect dialect = dialectOf(input);
        if (dialect == null) {
            throw new UnreadableInputException("expected a record that starts with PT, TY or PMID");
        }
        return new References(input.lines(), dialect);
    }

    /** A few lines about the export may come before the first record. */
    private static @Nullable Dialect dialectOf(Input input) throws IOException {
        List<String> lines = input.firstLines(10);
        for (Dialect dialect : Dialect.values()) {
            for (int i = 0; i + 1 < lines.size(); i++) {
                if (dialect.firstLine.matcher(lines.get(i)).matches()
                        && dialect.taggedLine.matcher(lines.get(i + 1)).matches()) {
                    return dialect;
                }
            }
        }
        return null;
    }

    private static final class References extends PresetRows {
        private final Utf8Input input;
        private final Dialect dialect;
        private final List<List<String>> tagsOfColumns;
        private final Set<String> usedTags;
        private @Nullable String ahead;

        References(Utf8Input input, Dialect dialect) {
            super(dialect.label, NAMES, PRESET, false);
            this.input = input;
            this.dialect = dialect;
            tagsOfColumns = Arrays.stream(dialect.tags.split(", "))
                    .map(tags -> List.of(tags.split(" ")))
                    .toList();
            usedTags = tagsOfColumns.stream().flatMap(List::stream).collect(Collectors.toSet());
        }

        @Override
        public @Nullable Row next() throws IOException {
            String line = ahead != null ? ahead : nextLine();
            while (line != null && !dialect.firstLine.matcher(line).matches()) {
                line = nextLine();
            }
            if (line == null) {
                return null;
            }
            long start = input.pieceLine();
            Map<String, List<StringBuilder>> values = new HashMap<>();
            String tag = dialect.firstTag;
            long size = 0;
            do {
                Matcher tagged = dialect.taggedLine.matcher(line);
                boolean continues = !tagged.matches();
                tag = continues ? tag : tagged.group(1);
                size += input.pieceTooLong()
                        ? Limits.MAX_ROW_BYTES + 1
                        : usedTags.contains(tag) ? line.length() + 16 : 0;
                if (usedTags.contains(tag) && size <= Limits.MAX_ROW_BYTES) {
                    add(
                            values.computeIfAbsent(tag, unused -> new ArrayList<>()),
                            tag,
                            continues ? line : tagged.group(2),
                            continues);
                }
                line = tag.equals("ER") ? null : nextLine();
            } while (line != null && !dialect.firstLine.matcher(line).matches());
            ahead = line;
            return size > Limits.MAX_ROW_BYTES ? Row.tooLong(start) : toRow(start, values);
        }

        /** Most values run on over lines, but each line of authors, and of keywords in RIS, is one of them. */
        private void add(List<StringBuilder> values, String tag, @Nullable String text, boolean continues) {
            String value = text == null ? "" : text.strip();
            if (continues && !values.isEmpty() && !tag.equals("AU") && !tag.equals("KW")) {
                values.get(values.size() - 1).append(' ').append(value);
            } else if (!value.isEmpty()) {
                values.add(new StringBuilder(value));
            }
        }

        private Row toRow(long line, Map<String, List<StringBuilder>> values) {
            List<List<String>> cells = new ArrayList<>();
            for (List<String> tags : tagsOfColumns) {
                String tag = tags.stream()
                        .filter(each -> !values.getOrDefault(each, List.of()).isEmpty())
                        .findFirst()
                        .orElse("");
                List<String> cell = values.getOrDefault(tag, List.of()).stream()
                        .map(value -> tidy(tag, value.toString()))
                        .toList();
                boolean single = Set.of("id", "date").contains(NAMES.get(cells.size()));
                cells.add(single ? cell.stream().limit(1).toList() : cell);
            }
            return new Row(line, NAMES, cells);
        }

        private static String tidy(String tag, String value) {
            return switch (tag) {
                case "PY", "EY", "EA", "Y1", "DA" -> firstMatch(YEAR, value);
                case "DP" -> publicationDate(value);
                // A MeSH heading has a star if it is a main topic, and its qualifiers after slashes.
                case "MH" -> value.replace("*", "").replaceFirst("/.*", "");
                case "OT" -> value.replace("*", "");
                default -> value;
            };
        }

        /** PubMed dates an article in press by its coming issue, which must not put it in the future. */
        private static String publicationDate(String value) {
            String date = firstMatch(DAY_OR_MONTH, value);
            LocalDate month = PartialDate.parse(date.substring(0, Math.min(date.length(), "2024 Mar".length())));
            boolean past = month != null && month.plusMonths(1).isBefore(LocalDate.now(ZoneOffset.UTC));
            return past ? date : firstMatch(YEAR, value);
        }

        private static String firstMatch(Pattern pattern, String value) {
            return pattern.matcher(value)
                    .results()
                    .findFirst()
                    .map(MatchResult::group)
                    .orElse(value);
        }

        /** Where exports were joined, a byte-order mark stands before the first line of each. */
        private @Nullable String nextLine() throws IOException {
            if (!input.readFilledLine(' ')) {
                return null;
            }
            return input.pieceTooLong()
                    ? ""
                    : input.pieceText().replace("\ufeff", "").replace('\u00a0', ' ');
        }
    }
}
