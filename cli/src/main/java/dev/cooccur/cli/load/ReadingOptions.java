package dev.cooccur.cli.load;

import dev.cooccur.input.DocumentReader;
import dev.cooccur.input.options.ReadOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The mixin that says how to read files and source topics. Columns are names, JSON paths, or numbers from 1. */
public final class ReadingOptions {
    @Option(names = "--text", paramLabel = "COLUMN", description = "The text; repeat it to join several columns.")
    List<String> text = new ArrayList<>();

    @Option(names = "--time", paramLabel = "COLUMN", description = "The time, or `none` for the time of arrival.")
    List<String> time = new ArrayList<>();

    @Option(
            names = "--id",
            paramLabel = "COLUMN",
            description = "The id, by which a row replaces an earlier one; `none` derives ids, `new` always adds.")
    @Nullable
    String id;

    @Option(
            names = "--field",
            paramLabel = "[NAME=]COLUMN",
            description = "A field, as in make:volvo; repeatable. Without it, columns with few values are fields;"
                    + " `none` turns that off, `auto` keeps them beside yours.")
    List<String> fields = new ArrayList<>();

    @Option(names = "--terms", paramLabel = "COLUMN", description = "Tags or phrases to index as they are.")
    List<String> terms = new ArrayList<>();

    @Option(names = "--zone", paramLabel = "ZONE", description = "The zone of times that name none (default: UTC).")
    @Nullable
    String zone;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "How to read 03/04/24: dmy, mdy or ymd.")
    @Nullable
    String dateOrder;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv, json, xlsx, parquet, log, whatsapp, twitter, mail, bibliography,"
                    + " text (a document a line) or document (one a file).")
    @Nullable
    String format;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1251 or Shift_JIS.")
    @Nullable
    String encoding;

    @Option(names = "--delimiter", paramLabel = "MARK", description = "What separates cells: a mark, or `tab`.")
    @Nullable
    String delimiter;

    @Option(
            names = "--header",
            paramLabel = "true|false",
            description = "Whether a table's first row names its columns.")
    @Nullable
    String header;

    @Option(names = "--sheet", paramLabel = "SHEET", description = "A workbook's sheet, by name or number.")
    @Nullable
    String sheet;

    @Option(
            names = "--rows",
            paramLabel = "KEY",
            description = "The path to the documents in JSON, such as hits.hits; `none` if the object is a document.")
    @Nullable
    String rows;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** Throws a {@link ParameterException} for a value that is wrong whatever the input. */
    public ReadOptions toReadOptions() {
        Map<String, List<String>> values =
                new HashMap<>(Map.of("text", text, "time", time, "field", fields, "terms", terms));
        values.put("id", listOf(id));
        values.put("zone", listOf(zone));
        values.put("date_order", listOf(dateOrder));
        values.put("format", listOf(format));
        values.put("encoding", listOf(encoding));
        values.put("delimiter", listOf(delimiter));
        values.put("header", listOf(header));
        values.put("sheet", listOf(sheet));
        values.put("rows", listOf(rows));
        try {
            return DocumentReader.check(ReadOptions.forCommand(values));
        } catch (IllegalArgumentException e) {
            throw new ParameterException(Objects.requireNonNull(command).commandLine(), e.getMessage(), e);
        }
    }

    private static List<String> listOf(@Nullable String value) {
        return Stream.ofNullable(value).toList();
    }
}
