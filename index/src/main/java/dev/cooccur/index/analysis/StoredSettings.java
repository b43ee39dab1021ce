package dev.cooccur.index.analysis;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The text in which {@link AnalysisSettings} are stored. Normalised words hold no comma and no line break.
 *
 * <pre>
 * v1 language=en stem=false phrases=2 stop-words=inc,said
 *
 * v2 language=en,da stem=true phrases=nouns stop-words=inc,said fold-accents=false
 * wifi,wi-fi,wlan
 * log in,login
 * </pre>
 *
 * In version 2, each line after the first is a group of synonyms.
 */
final class StoredSettings {
    private static final Pattern FIRST_LINE = Pattern.compile("v([12]) language=(\\S+) stem=(true|false)"
            + " phrases=(\\d|nouns) stop-words=(\\S*)(?: fold-accents=(true|false))?");

    private StoredSettings() {}

    static String encode(AnalysisSettings settings) {
        String common = "v" + settings.version() + " language=" + Language.codes(settings.languages()) + " stem="
                + settings.stem() + " phrases=" + settings.phrasesOption() + " stop-words="
                + String.join(",", settings.stopWords());
        return settings.version() == 1
                ? common
                : common + " fold-accents=" + settings.foldAccents()
                        + settings.synonyms().stream()
                                .map(group -> "\n" + String.join(",", group))
                                .collect(Collectors.joining());
    }

    static AnalysisSettings decode(String encoded) {
        List<String> lines = List.of(encoded.split("\n", -1));
        Matcher parts = FIRST_LINE.matcher(lines.get(0));
        if (!parts.matches() || parts.group(1).equals("1") != (parts.group(6) == null)) {
            throw new IllegalArgumentException("cannot read the analysis settings '" + lines.get(0)
                    + "'; the index may come from a newer version of Cooccur");
        }
        boolean nouns = parts.group(4).equals(AnalysisSettings.NOUNS);
        return new AnalysisSettings(
                Integer.parseInt(parts.group(1)),
                Language.parseAll(parts.group(2)),
                List.of(parts.group(5)),
                Boolean.parseBoolean(parts.group(3)),
                nouns ? 1 : Integer.parseInt(parts.group(4)),
                nouns,
                Boolean.parseBoolean(parts.group(6)),
                lines.stream().skip(1).map(List::of).toList());
    }
}
