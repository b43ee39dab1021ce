package dev.cooccur.cli.words;

import dev.cooccur.index.analysis.AnalysisOptions;
import dev.cooccur.index.analysis.AnalysisSettings;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin that says which terms a text has. An option that is not given leaves an index's setting as it is. */
public final class WordOptions {
    @Option(
            names = "--language",
            paramLabel = "CODES",
            description = "The languages of the text, as in de or en,da, or none (a new index: en).")
    @Nullable
    String language;

    @Option(names = "--stop-words", paramLabel = "FILE", description = "More words to drop.")
    @Nullable
    Path stopWords;

    @Option(names = "--stem", description = "Count inflected words as their dictionary form. Undo with --stem=false.")
    @Nullable
    Boolean stem;

    @Option(names = "--fold-accents", description = "Count Latin letters without their accents.")
    @Nullable
    Boolean foldAccents;

    @Option(
            names = "--synonyms",
            paramLabel = "FILE",
            description = "Lines such as 'wifi, wi-fi, wlan', each counted as its first.")
    @Nullable
    Path synonyms;

    @Option(
            names = "--phrases",
            paramLabel = "N|nouns",
            description = "Also index runs of up to N words, at most 4, or noun phrases (a new index: 1).")
    @Nullable
    String phrases;

    @Option(names = "--analysis", paramLabel = "1|2", description = "The version of the rules (a new index: 2).")
    @Nullable
    Integer version;

    private interface Reader<T> {
        List<T> read(Path file) throws IOException;
    }

    /** Reads the files that the options name. */
    public AnalysisOptions read() throws IOException {
        return new AnalysisOptions(
                version,
                language,
                read("--stop-words", stopWords, AnalysisSettings::readStopWords),
                stem,
                phrases,
                foldAccents,
                read("--synonyms", synonyms, AnalysisSettings::readSynonyms));
    }

    private static <T> @Nullable List<T> read(String option, @Nullable Path file, Reader<T> reader) throws IOException {
        try {
            return file == null ? null : reader.read(file);
        } catch (CharacterCodingException otherEncoding) {
            throw new IOException(option + ": " + file + " is not UTF-8", otherEncoding);
        }
    }
}
