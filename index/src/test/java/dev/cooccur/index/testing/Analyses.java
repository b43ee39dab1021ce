package dev.cooccur.index.testing;

import dev.cooccur.index.analysis.AnalysisOptions;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Settings in a line, for tables of cases: {@code stem accents language=en,da stop=app synonyms=a,b;c_d,e}. */
public final class Analyses {
    private Analyses() {}

    /** Analysis 2 unless the line says {@code version=1}. An underscore in a synonym stands for a space. */
    public static AnalysisSettings settings(String line) {
        Map<String, String> given = new HashMap<>();
        for (String option : line.split(" ", -1)) {
            String[] parts = option.split("=", 2);
            given.put(parts[0], parts[parts.length - 1]);
        }
        List<List<String>> synonyms = given.containsKey("synonyms")
                ? Arrays.stream(given.get("synonyms").replace('_', ' ').split(";"))
                        .map(List::of)
                        .toList()
                : null;
        return new AnalysisOptions(
                        Integer.valueOf(given.getOrDefault("version", "2")),
                        given.get("language"),
                        List.of(given.getOrDefault("stop", "")),
                        given.containsKey("stem"),
                        given.get("phrases"),
                        given.containsKey("accents"),
                        synonyms)
                .applyTo(AnalysisSettings.LATEST);
    }

    public static TextAnalyzer analyzer(String line) {
        return new TextAnalyzer(settings(line));
    }
}
