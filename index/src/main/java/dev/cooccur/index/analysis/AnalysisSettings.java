package dev.cooccur.index.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The choices that decide which terms a text has. An index keeps the ones that it was created with.
 *
 * @param stopWords dropped in addition to the language's; kept normalised, distinct and sorted
 * @param stem whether inflected words are counted as their dictionary form
 * @param phrases runs of up to this many words are terms too
 */
public record AnalysisSettings(Language language, List<String> stopWords, boolean stem, int phrases) {
    public static final int MAX_PHRASE_WORDS = 4;

    private static final Pattern SEPARATORS = Pattern.compile("[ ,]+");
    private static final Pattern ENCODED =
            Pattern.compile("v1 language=(\\S+) stem=(true|false) phrases=(\\d) stop-words=(\\S*)");

    public static final AnalysisSettings DEFAULT = new AnalysisSettings(Language.ENGLISH, List.of(), false, 1);

    /** Throws {@link IllegalArgumentException}, with a message for the user, if the choices do not go together. */
    public AnalysisSettings {
        if (phrases < 1 || phrases > MAX_PHRASE_WORDS) {
            throw new IllegalArgumentException("--phrases must be from 1 to " + MAX_PHRASE_WORDS + ", not " + phrases);
        }
        if (stem && language.stemmer().isEmpty()) {
            throw new IllegalArgumentException("--stem is not available for --language " + language.code()
                    + ", only for "
                    + Arrays.stream(Language.values())
                            .filter(other -> other.stemmer().isPresent())
                            .map(Language::code)
                            .collect(Collectors.joining(", ")));
        }
        stopWords = stopWords.stream()
                .map(Folding::term)
                .flatMap(SEPARATORS::splitAsStream)
                .filter(word -> !word.isEmpty())
                .distinct()
                .sorted(Terms.ORDER)
                .toList();
    }

    /** Reads a UTF-8 file of words, separated by lines, spaces or commas. {@code #} and {@code |} start comments. */
    public static List<String> readStopWords(Path file) throws IOException {
        return Files.readAllLines(file, UTF_8).stream()
                .map(line -> line.replaceFirst("[#|].*", ""))
                .toList();
    }

    /**
     * The stored form, equal exactly when the settings are: {@code v1 language=en stem=false phrases=2
     * stop-words=inc,said}. The version also stands for the rules of analysis, and changes when they do.
     */
    public String encode() {
        return "v1 language=" + language.code() + " stem=" + stem + " phrases=" + phrases + " stop-words="
                + String.join(",", stopWords);
    }

    /** The inverse of {@link #encode}. */
    public static AnalysisSettings decode(String encoded) {
        Matcher parts = ENCODED.matcher(encoded);
        if (!parts.matches()) {
            throw new IllegalArgumentException("cannot read the analysis settings '" + encoded
                    + "'; the index may come from a newer version of Cooccur");
        }
        return new AnalysisSettings(
                Language.parse(parts.group(1)),
                List.of(parts.group(4)),
                Boolean.parseBoolean(parts.group(2)),
                Integer.parseInt(parts.group(3)));
    }

    /** The options of {@code serve} that give these settings, for messages. */
    public String describe() {
        String options = "--language " + language.code() + " --phrases " + phrases + (stem ? " --stem" : "");
        if (stopWords.isEmpty()) {
            return options;
        }
        int shown = Math.min(stopWords.size(), 10);
        return options + " --stop-words FILE (" + String.join(", ", stopWords.subList(0, shown))
                + (shown < stopWords.size() ? " and " + (stopWords.size() - shown) + " more)" : ")");
    }
}
