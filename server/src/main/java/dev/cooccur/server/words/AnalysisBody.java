package dev.cooccur.server.words;

import dev.cooccur.index.analysis.AnalysisOptions;
import dev.cooccur.server.http.ProblemException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The body of {@code PUT /v1/analysis}. What it leaves out stays as it is, and a list replaces the stored one.
 *
 * @param language a string such as {@code en,da}, or a list of codes
 * @param phrases a number, or {@code nouns}
 * @param synonyms groups, each a list or a string with commas
 */
record AnalysisBody(
        @Nullable Integer version,
        @Nullable Object language,
        @Nullable List<String> stopWords,
        @Nullable Boolean stem,
        @Nullable Object phrases,
        @Nullable Boolean foldAccents,
        @Nullable List<Object> synonyms) {
    AnalysisOptions toOptions() {
        return new AnalysisOptions(
                version,
                language == null ? null : String.join(",", strings("language", language)),
                stopWords == null ? null : strings("stop_words", stopWords),
                stem,
                phrases == null ? null : phrases.toString(),
                foldAccents,
                synonyms == null
                        ? null
                        : synonyms.stream()
                                .map(group -> strings("synonyms", group))
                                .toList());
    }

    private static List<String> strings(String key, @Nullable Object value) {
        if (value instanceof String one) {
            return List.of(one);
        }
        if (value instanceof List<?> list && list.stream().allMatch(String.class::isInstance)) {
            return list.stream().map(String.class::cast).toList();
        }
        throw ProblemException.badRequest("'" + key + "' in the body must hold strings");
    }
}
