package dev.cooccur.input.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Limits;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.input.DocumentReader;
import dev.cooccur.input.Entry;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.time.PartialDate;
import dev.cooccur.input.time.WrittenTime;
import dev.cooccur.input.time.Zones;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Jazzer's target: the first byte chooses a parser, and the rest is its input. A parser may refuse the input with the
 * exception that it documents. Any other exception, a broken law or a hang is a finding.
 */
public final class ParserFuzzer {
    /** In the order of the first byte's values. All but the first two are values of the option {@code format}. */
    static final List<String> TARGETS = List.of("date", "query", "detected", "log", "whatsapp", "mail", "bibliography");

    private static final QueryParser QUERIES = new QueryParser(new TextAnalyzer(AnalysisSettings.LATEST));

    private ParserFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        if (data.length > 0) {
            run(TARGETS.get((data[0] & 0xff) % TARGETS.size()), Arrays.copyOfRange(data, 1, data.length));
        }
    }

    static void run(String target, byte[] input) throws IOException {
        switch (target) {
            case "date" -> date(new String(input, UTF_8));
            case "query" -> query(new String(input, UTF_8));
            default -> file(input, target.equals("detected") ? List.of() : List.of(target));
        }
    }

    /** What can be read is recognised as a time, and the zone moves it by no more than a day. */
    private static void date(String text) {
        PartialDate.parse(text);
        Zones.ofHeading(text);
        WrittenTime.isClock(text);
        boolean recognised = WrittenTime.isTime(text);
        try {
            long utc = WrittenTime.parse(text, ZoneOffset.UTC, null);
            long east = WrittenTime.parse(text, ZoneOffset.ofHours(9), null);
            require(utc == east || utc - east == Duration.ofHours(9).toMillis(), "the zone is applied wrongly");
            require(recognised || text.length() > WrittenTime.MAX_CHARACTERS, "a time is read but not recognised");
        } catch (DateTimeException refused) {
            require(refused.getMessage() != null, "a refusal names no cause");
        }
    }

    private static void query(String q) {
        try {
            require(
                    QUERIES.parse(q).equals(QUERIES.parse(q + " ")) || q.length() >= QueryParser.MAX_LENGTH,
                    "a space at the end changes the query");
        } catch (InvalidQueryException refused) {
            require(refused.getMessage() != null, "a refusal names no cause");
        }
    }

    /** Lines are counted upwards, and no derived id is given twice. */
    private static void file(byte[] bytes, List<String> format) throws IOException {
        ReadOptions options =
                ReadOptions.forRequest(Map.of("format", format, "derive_ids", List.of("true"), "id", List.of("none")));
        Set<String> ids = new HashSet<>();
        try (DocumentReader reader = DocumentReader.open(new ByteArrayInputStream(bytes), options)) {
            for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
                require(entry.line() >= 1, "a row has no line");
                if (entry instanceof Entry.Accepted accepted) {
                    require(ids.add(accepted.document().id()), "two rows share an id");
                    Limits.check(accepted.document(), System.currentTimeMillis());
                }
            }
            require(!reader.understanding().format().isEmpty(), "the format has no name");
        } catch (UnreadableInputException refused) {
            require(refused.getMessage() != null, "a refusal names no cause");
        }
    }

    private static void require(boolean law, String otherwise) {
        if (!law) {
            throw new AssertionError(otherwise);
        }
    }
}
