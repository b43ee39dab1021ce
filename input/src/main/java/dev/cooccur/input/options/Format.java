package dev.cooccur.input.options;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of input. JSON covers lines, arrays and single objects; CSV covers every delimiter. */
public enum Format {
    JSON,
    CSV,
    XLSX,
    /** A document for each line. */
    TEXT,
    /** The whole input is one document. */
    DOCUMENT;

    /** What a file's name suggests. Spreadsheets save tables as .txt, so that suggests nothing. */
    public static @Nullable Format ofFileName(String name) {
        String unpacked = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return switch (unpacked.substring(unpacked.lastIndexOf('.') + 1)) {
            case "json", "jsonl", "ndjson" -> JSON;
            case "csv", "tsv", "psv" -> CSV;
            case "xlsx", "xlsm" -> XLSX;
            case "log" -> TEXT;
            default -> null;
        };
    }

    public static @Nullable Format ofMediaType(String type) {
        String lower = type.toLowerCase(Locale.ROOT);
        if (lower.contains("json")) {
            return JSON;
        }
        return lower.contains("csv") || lower.contains("tab-separated") ? CSV : null;
    }
}
