package dev.cooccur.server.words;

import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.Language;
import java.util.List;

/**
 * {@link AnalysisSettings} as answers show them.
 *
 * @param phrases a number, or the string {@code nouns}
 */
record SettingsView(
        int version,
        String language,
        List<String> stopWords,
        boolean stem,
        Object phrases,
        boolean foldAccents,
        List<List<String>> synonyms) {
    static SettingsView of(AnalysisSettings settings) {
        return new SettingsView(
                settings.version(),
                Language.codes(settings.languages()),
                settings.stopWords(),
                settings.stem(),
                settings.nounPhrases() ? AnalysisSettings.NOUNS : settings.phrases(),
                settings.foldAccents(),
                settings.synonyms());
    }
}
