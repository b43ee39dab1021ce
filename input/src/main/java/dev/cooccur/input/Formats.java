package dev.cooccur.input;

import dev.cooccur.index.Excerpt;
import dev.cooccur.input.bytes.InputBytes;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.json.JsonFormat;
import dev.cooccur.input.json.TwitterArchiveFormat;
import dev.cooccur.input.mail.MailFormat;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.parquet.ParquetFormat;
import dev.cooccur.input.table.CsvFormat;
import dev.cooccur.input.table.WorkbookFormat;
import dev.cooccur.input.text.BibliographyFormat;
import dev.cooccur.input.text.LinesFormat;
import dev.cooccur.input.text.LogFormat;
import dev.cooccur.input.text.WhatsAppFormat;
import dev.cooccur.input.text.WholeFileFormat;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every format, and how an input's is found: its content decides, and its name or media type only settles a doubt. */
final class Formats {
    static final Format JSON = new JsonFormat();
    static final Format CSV = new CsvFormat();
    static final Format WORKBOOK = new WorkbookFormat();
    static final Format LINES = new LinesFormat();
    static final Format WHOLE_FILE = new WholeFileFormat();

    /** In the order in which they are asked. The first three do not decode the input, which may not be text. */
    private static final List<Format> ALL = List.of(
            WORKBOOK,
            new ParquetFormat(),
            new MailFormat(),
            new TwitterArchiveFormat(),
            JSON,
            new BibliographyFormat(),
            new WhatsAppFormat(),
            new LogFormat(),
            CSV,
            LINES,
            WHOLE_FILE);

    private static final Pattern MARKUP_START = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|table)");

    /** The endings that compression and the rotation of logs add to a name. */
    private static final Pattern ADDED_ENDINGS = Pattern.compile("((?<=\\.log)[.-][\\d-]+)?(\\.(gz|zst|bz2|xz))?$");

    private Formats() {}

    /** The format that the option names, if it does. */
    static @Nullable Format named(ReadOptions options) {
        if (options.format() == null) {
            return null;
        }
        return ALL.stream()
                .filter(format -> format.names().contains(options.format()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        options.spell("format", Excerpt.of(String.valueOf(options.format()))) + ": expected one of "
                                + ALL.stream().map(Format::name).sorted().collect(Collectors.joining(", "))));
    }

    static Format detect(Input input) throws IOException {
        return detect(input, ALL);
    }

    /** Chooses among the {@code candidates}, which end with {@link #LINES}. */
    static Format detect(Input input, List<Format> candidates) throws IOException {
        Format named = named(input.options());
        Format format =
                WORKBOOK.recognises(input) ? WORKBOOK : named != null ? named : firstToRecognise(input, candidates);
        if (format.isDistinctive()) {
            return format;
        }
        if (input.head().isBlank() && input.bytes().head().length < InputBytes.HEAD_BYTES) {
            throw new UnreadableInputException("the input is empty");
        }
        if (named == null && MARKUP_START.matcher(input.head()).lookingAt()) {
            throw new UnreadableInputException("this is XML or HTML; export it as CSV or JSON, or index its lines with "
                            + input.options().spell("format", "text"))
                    .settledBy("format");
        }
        boolean brokenJson = named == null
                && format.equals(LINES)
                && (input.isHinted(JSON.name()) || input.head().stripLeading().startsWith("{"));
        return brokenJson ? JSON : format;
    }

    private static Format firstToRecognise(Input input, List<Format> candidates) throws IOException {
        boolean inFolder = input.isHinted(WHOLE_FILE.name());
        for (Format format : candidates) {
            if (!format.equals(WORKBOOK) && (format.isDistinctive() || !inFolder) && format.recognises(input)) {
                return format;
            }
        }
        return WHOLE_FILE;
    }

    /** The format that a file's name suggests. Spreadsheets save tables as .txt, so that suggests nothing. */
    static @Nullable String hintOf(String fileName) {
        String name = ADDED_ENDINGS.matcher(fileName.toLowerCase(Locale.ROOT)).replaceFirst("");
        String extension = name.substring(name.lastIndexOf('.') + 1);
        return ALL.stream()
                .filter(format -> format.extensions().contains(extension))
                .map(Format::name)
                .findFirst()
                .orElse(null);
    }

    /** For a file among others in a folder or an archive, which is one document unless its name or content says more. */
    static String hintInFolder(String fileName) {
        return Objects.requireNonNullElse(hintOf(fileName), WHOLE_FILE.name());
    }

    static @Nullable String hintOfMediaType(String type) {
        String lower = type.toLowerCase(Locale.ROOT);
        if (lower.contains("json")) {
            return JSON.name();
        }
        return lower.contains("csv") || lower.contains("tab-separated") ? CSV.name() : null;
    }
}
