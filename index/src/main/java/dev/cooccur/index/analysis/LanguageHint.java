package dev.cooccur.index.analysis;

import dev.cooccur.index.analysis.dictionary.Script;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Advice for an index whose texts are mostly in a language that it is not set up for. The evidence is the very thing
 * that would spoil its rankings: the stop words of that language.
 *
 * @param language the value of {@code --language} to use
 * @param version the version of analysis that this needs
 */
public record LanguageHint(String language, int version, String message) {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]{2,}");
    private static final int MAX_CHARACTERS_OF_TEXT = 500;

    /** One stop word is often a name or an abbreviation in another language. */
    private static final int MIN_STOP_WORDS = 2;

    /** A language that this share of the texts is in stays among the index's. */
    private static final double KEPT_SHARE = 0.1;

    /** For each stop word, the languages that have it. */
    private static final class StopWords {
        static final Map<String, List<Language>> LANGUAGES = new HashMap<>();

        static {
            for (Language language : Language.values()) {
                for (String word : language.stopWords()) {
                    LANGUAGES
                            .computeIfAbsent(Folding.term(word), first -> new ArrayList<>())
                            .add(language);
                }
            }
        }
    }

    /** Judges by a sample of some hundred texts. Empty if the settings suit them, or if they give no clear sign. */
    public static Optional<LanguageHint> of(List<String> texts, int version, List<Language> languages) {
        if (version == 1
                && texts.stream().filter(LanguageHint::needsAnalysisTwo).count() * 2 > texts.size()) {
            return Optional.of(new LanguageHint(
                    Language.codes(languages),
                    2,
                    "Most of the text is in Japanese, Chinese or Korean, whose words analysis 1 does not find."
                            + " Change that with: cooccur analysis --analysis 2"));
        }
        if (languages.contains(Language.NONE)) {
            return Optional.empty();
        }
        List<Map<Language, Integer>> counts =
                texts.stream().map(LanguageHint::countStopWords).toList();
        Map<Language, Integer> totals = new EnumMap<>(Language.class);
        counts.forEach(text -> text.forEach((language, count) -> totals.merge(language, count, Integer::sum)));
        return totals.keySet().stream()
                .max(Comparator.comparingInt(language -> totals.getOrDefault(language, 0)))
                .filter(best -> !languages.contains(best) && (best != Language.THAI || version == 1))
                .flatMap(best -> judge(best, counts, version, languages));
    }

    private static Optional<LanguageHint> judge(
            Language best, List<Map<Language, Integer>> texts, int version, List<Language> languages) {
        int foreign = 0;
        int covered = 0;
        for (Map<Language, Integer> text : texts) {
            int theirs = text.getOrDefault(best, 0);
            int ours = languages.stream()
                    .mapToInt(language -> text.getOrDefault(language, 0))
                    .max()
                    .orElse(0);
            foreign += theirs >= MIN_STOP_WORDS && theirs > ours ? 1 : 0;
            covered += ours >= MIN_STOP_WORDS && ours > theirs ? 1 : 0;
        }
        // Short texts have few stop words, so a quarter with clear signs stands for most.
        if (foreign <= covered || foreign * 4 < texts.size()) {
            return Optional.empty();
        }
        boolean mixed = covered >= KEPT_SHARE * (foreign + covered);
        String option = best.code() + (mixed ? "," + Language.codes(languages) : "");
        return Optional.of(new LanguageHint(
                option,
                mixed ? 2 : version,
                "Most of the text looks like " + best.englishName() + ", but the index is set to "
                        + languages.stream().map(Language::englishName).collect(Collectors.joining(" and "))
                        + ", so its commonest words will top the rankings. Change that with: cooccur analysis"
                        + (mixed && version == 1 ? " --analysis 2" : "") + " --language " + option));
    }

    private static boolean needsAnalysisTwo(String text) {
        return Script.HAN_OR_KANA.occursIn(beginning(text)) || Script.HANGUL.occursIn(beginning(text));
    }

    private static Map<Language, Integer> countStopWords(String text) {
        Set<String> words = WORD.matcher(Folding.term(Markup.strip(beginning(text))))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
        Map<Language, Integer> counts = new EnumMap<>(Language.class);
        for (String word : words) {
            // Greek's list is spelled without accents.
            String listed = word.charAt(0) >= 'Ά' && word.charAt(0) <= 'ώ'
                    ? new Spelling(List.of(Language.GREEK)).of(word).replace('ς', 'σ')
                    : word;
            StopWords.LANGUAGES.getOrDefault(listed, List.of()).forEach(one -> counts.merge(one, 1, Integer::sum));
        }
        return counts;
    }

    /** As much of a text as a hint looks at. */
    public static String beginning(String text) {
        return text.substring(0, Math.min(text.length(), MAX_CHARACTERS_OF_TEXT));
    }
}
