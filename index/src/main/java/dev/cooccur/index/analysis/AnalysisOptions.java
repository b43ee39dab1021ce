package dev.cooccur.index.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@link AnalysisSettings} that a command or a request names. Null stands for one that it leaves as it is.
 *
 * @param language one code or several, as in {@code en,da}
 * @param phrases a number of words, or {@code nouns}
 */
public record AnalysisOptions(
        @Nullable Integer version,
        @Nullable String language,
        @Nullable List<String> stopWords,
        @Nullable Boolean stem,
        @Nullable String phrases,
        @Nullable Boolean foldAccents,
        @Nullable List<List<String>> synonyms) {
    public static final AnalysisOptions NONE = new AnalysisOptions(null, null, null, null, null, null, null);

    /** Names every one of the settings. */
    public static AnalysisOptions of(AnalysisSettings settings) {
        return new AnalysisOptions(
                settings.version(),
                Language.codes(settings.languages()),
                settings.stopWords(),
                settings.stem(),
                settings.phrasesOption(),
                settings.foldAccents(),
                settings.synonyms());
    }

    /** Throws {@link IllegalArgumentException}, with a message for the user, if the result is not valid. */
    public AnalysisSettings applyTo(AnalysisSettings base) {
        String phrasesOption = requireNonNullElse(phrases, base.phrasesOption());
        boolean nouns = phrasesOption.equals(AnalysisSettings.NOUNS);
        if (!nouns && !phrasesOption.matches("-?\\d{1,9}")) {
            throw new IllegalArgumentException("--phrases must be from 1 to " + AnalysisSettings.MAX_PHRASE_WORDS
                    + " or nouns, not '" + phrasesOption + "'");
        }
        return new AnalysisSettings(
                requireNonNullElse(version, base.version()),
                language == null ? base.languages() : Language.parseAll(language),
                requireNonNullElse(stopWords, base.stopWords()),
                requireNonNullElse(stem, base.stem()),
                nouns ? 1 : Integer.parseInt(phrasesOption),
                nouns,
                requireNonNullElse(foldAccents, base.foldAccents()),
                requireNonNullElse(synonyms, base.synonyms()));
    }

    /** Whether the settings already are what these options ask for. */
    public boolean agreeWith(AnalysisSettings settings) {
        try {
            return applyTo(settings).equals(settings);
        } catch (IllegalArgumentException incompatible) {
            return false;
        }
    }
}
