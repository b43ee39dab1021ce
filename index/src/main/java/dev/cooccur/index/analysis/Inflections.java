package dev.cooccur.index.analysis;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.List;
import java.util.Optional;

/** Stemming in analysis 2, for all of an index's languages at once. Thread-safe. */
final class Inflections {
    /** About 3 MB, and all but a few in a hundred of the words in running text. */
    private static final int CACHED_WORDS = 20_000;

    /** Longer runs of letters are not words, and would only crowd the cache. */
    private static final int MAX_LETTERS = 30;

    private final boolean english;
    private final List<Stemmer> others;
    private final LoadingCache<String, String> stems = Caffeine.newBuilder()
            .maximumSize(CACHED_WORDS)
            .executor(Runnable::run)
            .build(this::compute);

    Inflections(List<Language> languages) {
        english = languages.contains(Language.ENGLISH);
        others = languages.stream()
                .filter(language -> language != Language.ENGLISH)
                .map(Language::stemmer)
                .flatMap(Optional::stream)
                .map(Stemmer::new)
                .toList();
    }

    /** The word without its inflection. People search for the terms that they are shown, so a stem is its own stem. */
    String stem(String word) {
        return word.length() > MAX_LETTERS ? word : stems.get(word);
    }

    private String compute(String word) {
        return word.chars().allMatch(Character::isLetter) ? Stemmer.untilStable(word, this::stemOnce) : word;
    }

    /** A word that the English dictionary knows is English. Otherwise the other languages come before a guess. */
    private String stemOnce(String word) {
        boolean mayBeEnglish = english && Folding.isAscii(word);
        if (mayBeEnglish) {
            String known = EnglishStemmer.known(word);
            if (!known.equals(word) || EnglishStemmer.isWord(word)) {
                return known;
            }
        }
        for (Stemmer stemmer : others) {
            String stem = stemmer.stem(word);
            if (!stem.equals(word)) {
                return stem;
            }
        }
        return mayBeEnglish ? EnglishStemmer.guessed(word) : word;
    }
}
